import { FOLDER, type Session } from './session.ts';

export interface BandInfo {
  type: string;
  colorInterpretation?: string;
  /** Text where it is not a finite number. */
  noDataValue?: number | string;
  scale?: number;
  offset?: number;
  unit?: string;
  mask?: { flags: string[] };
}

/** What `gdalinfo -json` says. */
export interface RasterInfo {
  size: [columns: number, rows: number];
  geoTransform?: number[];
  coordinateSystem?: { wkt: string };
  bands: BandInfo[];
  /** Of the vertical coordinate system, if there is one. */
  verticalUnit?: string;
}

const OPEN_RASTER_VERBOSELY = 0x02 | 0x40;
/** Room for a row of blocks, so that none is unpacked again for each strip that crosses it. */
const BLOCK_CACHE_BYTES = 128 * 1024 * 1024;

function describe(gdal: Session, dataset: number): RasterInfo {
  const flags = ['-json', '-nomd', '-noct', '-norat', '-nogcp', '-nofl'];
  const options = gdal.acquire('GDALInfoOptionsNew', 'GDALInfoOptionsFree', flags, 0);
  return JSON.parse(gdal.takeString(gdal.call('GDALInfo', dataset, options))) as RasterInfo;
}

/** Opens a GeoTIFF with its companions, each given by the end of its name, such as ".tfw". */
export function openRaster(
  gdal: Session,
  bytes: Buffer,
  companions: ReadonlyMap<string, Buffer>,
): { dataset: number; raster: RasterInfo } {
  gdal.writeFile('raster.tif', bytes);
  for (const [ending, content] of companions) gdal.writeFile(`raster${ending}`, content);
  gdal.call('GDALSetCacheMax', BLOCK_CACHE_BYTES);
  const open = (withVertical: 'YES' | 'NO'): number => {
    gdal.configure({ GTIFF_REPORT_COMPD_CS: withVertical });
    return gdal.acquire('GDALOpenEx', 'GDALClose', `${FOLDER}/raster.tif`, OPEN_RASTER_VERBOSELY, ['GTiff'], 0, 0);
  };
  const compound = describe(gdal, open('YES')).coordinateSystem?.wkt ?? '';
  const verticalUnit = /VERTCRS\[.*?LENGTHUNIT\["([^"]*)"/s.exec(compound)?.[1];
  const dataset = open('NO');
  return { dataset, raster: { ...describe(gdal, dataset), verticalUnit } };
}

/** Whole rows of the first band as they are stored. A cell that a mask or an alpha band hides is NaN. */
export function readRows(gdal: Session, dataset: number, info: RasterInfo, first: number, rows: number): Float32Array {
  const isMasked = info.bands[0].mask?.flags.includes('PER_DATASET') ?? false;
  const flags = [
    ...['-of', 'ENVI', '-co', 'INTERLEAVE=BSQ', '-ot', 'Float32', '-b', '1'],
    // GDAL takes an alpha band for a mask only if it holds whole numbers.
    ...(info.bands[1]?.colorInterpretation === 'Alpha' ? ['-b', '2'] : isMasked ? ['-b', 'mask'] : []),
    ...['-srcwin', 0, first, info.size[0], rows].map(String),
  ];
  const options = gdal.acquire('GDALTranslateOptionsNew', 'GDALTranslateOptionsFree', flags, 0);
  gdal.forgetMessages();
  const output = gdal.call('GDALTranslate', `${FOLDER}/rows.raw`, dataset, options, 0);
  if (!output) throw gdal.error();
  gdal.call('GDALClose', output);
  gdal.throwIfErrors();
  const bytes = gdal.takeFile('rows.raw');
  const values = new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  const cells = info.size[0] * rows;
  for (let i = cells; i < values.length; i++) if (values[i] === 0) values[i - cells] = NaN;
  return values.subarray(0, cells);
}
