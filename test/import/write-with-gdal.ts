import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const PACKAGE = path.dirname(require.resolve('gdal3.js/dist/package/gdal3.node.js'));
const gdal = await require('gdal3.js/node.js')({ path: path.relative(process.cwd(), PACKAGE), errorHandler() {} });
const { FS } = gdal.Module;
const OPEN_VECTOR_FOR_UPDATE = 5;
let files = 0;

const call = (name, ...values) =>
  gdal.Module.ccall(
    name,
    'number',
    values.map((value) => typeof value),
    values,
  );

/** Writes each [extension, text, ...flags] as a layer of one dataset, and returns its path. */
async function write(driver, layers) {
  const name = `out${files++}`;
  let written;
  for (const [i, [extension, text, ...flags]] of layers.entries()) {
    const source = `/input/in${files++}.${extension}`;
    FS.writeFile(source, text);
    const [dataset] = (await gdal.open(source)).datasets;
    written = await gdal.ogr2ogr(dataset, ['-f', driver, ...(i > 0 ? ['-update'] : []), ...flags], name);
  }
  return written.local;
}

export async function geopackage(layers, statements = []) {
  const file = await write('GPKG', layers);
  const pointer = call('GDALOpenEx', file, OPEN_VECTOR_FOR_UPDATE, 0, 0, 0);
  for (const sql of statements) await gdal.ogrinfo({ pointer }, ['-sql', sql]);
  call('GDALClose', pointer);
  return Buffer.from(FS.readFile(file));
}

/** The files of a geodatabase, as entries of a zip under `folder`. */
export async function geodatabase(folder, layers) {
  const written = await write('OpenFileGDB', layers);
  const names = FS.readdir(written).filter((name) => !name.startsWith('.'));
  return Object.fromEntries(names.map((name) => [`${folder}/${name}`, Buffer.from(FS.readFile(`${written}/${name}`))]));
}
