import { startOfText } from '../text.ts';

/** The file is of a kind that is not read. The message names the kind, and the caller lists what is read instead. */
export class UnreadFormat extends Error {}

const GEODATABASE = 'an Esri file geodatabase (FileGDB)';
const KML = 'KML or KMZ';
const EXCEL = 'an Excel workbook (XLSX or XLS)';
const DXF = 'a CAD drawing (DXF, DWG or DGN)';

/** Matched against a file's name, or the names inside a zip. */
const BY_NAME: [RegExp, string][] = [
  [/\.km[lz]$/i, KML],
  [/\.(dxf|dwg|dgn)$/i, DXF],
  [/\.xls[xmb]?$|^xl\/workbook\./i, EXCEL],
  [/\.ods$/i, 'an OpenDocument spreadsheet'],
  [/\.gdb(\/|$)|\.gdbtable$/i, GEODATABASE],
  [/(^|\/)(stop_times|trips)\.txt$/i, 'a GTFS feed'],
  [/\.(dbf|shx|prj|cpg)$/i, 'part of a shapefile without its .shp'],
  [/\.(7z|rar|gz|tgz|tar)$/i, 'an archive other than a zip'],
  [/\.tiff?$/i, 'a raster'],
];

const BY_TEXT: [RegExp, string][] = [
  [/^<.*<kml\b|^<kml\b/is, KML],
  [/^(<.*)?<OGRVRT/is, 'a GDAL virtual layer (VRT)'],
  [/^<(!doctype html|html)/i, 'a web page (perhaps from a failed download)'],
  [/^<[?a-z]/i, 'XML'],
  [/^(999\s*\n.*\n\s*)*0\s*\n\s*SECTION/, DXF],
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
