import { startOfText } from '../text.ts';

/** The file is of a kind that is not read. The message names the kind, and the caller lists what is read instead. */
export class UnreadFormat extends Error {}

const EXCEL = 'an Excel workbook in an older format than XLSX, or with a password';
const CAD = 'a CAD drawing (DWG or DGN) that is not a DXF';

/** Matched against a file's name, or the names inside a zip. */
const BY_NAME: [RegExp, string][] = [
  [/\.(dwg|dgn)$/i, CAD],
  [/\.xlsb?$|^xl\/workbook\.bin/i, EXCEL],
  [/\.ods$|^content\.xml$/i, 'an OpenDocument file'],
  [/\.gdbtabl[ex]$/i, 'one part of a file geodatabase, outside its zipped folder'],
  [/\.mdb$/i, 'a personal geodatabase (MDB)'],
  [/\.(dbf|shx|prj|cpg)$/i, 'part of a shapefile without its .shp'],
  [/\.(7z|rar|gz|tgz|tar)$/i, 'an archive other than a zip'],
  [/\.(tfw|tifw|tiffw|aux\.xml|ovr)$/i, 'a companion of a raster, without its GeoTIFF'],
  [/\.(img|asc|dem|adf|bil|flt|hgt|sid|ecw|jp2)$/i, 'a raster other than a GeoTIFF'],
  [/\.la[sz]$/i, 'a lidar point cloud'],
];

const BY_TEXT: [RegExp, string][] = [
  [/^(<.*)?<OGRVRT/is, 'a GDAL virtual layer (VRT)'],
  [/^<(!doctype html|html)/i, 'a web page (perhaps from a failed download)'],
  [/^(<.*)?<LandXML/s, 'LandXML'],
  [/^<[?!a-z]/i, 'XML other than KML'],
  [/^AC10\d\d\0/, CAD],
  [/^%PDF/, 'a PDF'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer in place of the data'],
];

export const foreignByName = (name: string): string | undefined => BY_NAME.find(([pattern]) => pattern.test(name))?.[1];

export function foreignByContent(bytes: Buffer): string | undefined {
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0') return EXCEL;
  if (bytes.toString('hex', 0, 2) === '1f8b') return foreignByName('.gz');
  const text = startOfText(bytes);
  return BY_TEXT.find(([pattern]) => pattern.test(text))?.[1];
}
