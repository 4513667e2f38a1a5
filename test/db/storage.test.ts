import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openDatabase } from '../../db/connection.ts';
import { claimDataFolder } from '../../db/data-folder.ts';
import { insertFeatures, insertLayer, loadLayer } from '../../db/layers.ts';
import { pageLayer, PAGE_ROWS, unpageLayer } from '../../db/pages.ts';
import { insertUpload, saveUploadTo } from '../../db/uploads.ts';
import { freshDatabase, onEachDatabase } from '../support/databases.ts';
import { useScratch } from '../support/scratch.ts';

const scratch = useScratch();

const degrees = (most) =>
  fc
    .integer({ min: -most * 1e3, max: most * 1e3 })
    .chain((milli) => fc.nat(999_999).map((nano) => Number((milli / 1e3 + nano / 1e9).toFixed(9)) + 0));
const position = fc.tuple(degrees(179), degrees(89));
const line = fc.array(position, { minLength: 3, maxLength: 6 });
const ring = line.map((positions) => [...positions, positions[0]]);
const some = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
const COORDINATES = {
  Point: position,
  MultiPoint: line,
  LineString: line,
  MultiLineString: some(line),
  Polygon: some(ring),
  MultiPolygon: some(some(ring)),
};
const shape = fc.oneof(
  ...Object.entries(COORDINATES).map(([type, all]) => all.map((coordinates) => ({ type, coordinates }))),
);
const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...`'"\\\n{},$é`), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 })),
});
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const feature = fc.record({
  properties: fc.dictionary(text, fc.oneof(text, number, fc.boolean(), fc.constant(null)), { maxKeys: 4 }),
  geometry: fc.option(shape),
});

onEachDatabase('storage', (kind) => {
  let fresh, database;
  beforeAll(async () => void (database = await openDatabase((fresh = await freshDatabase(kind)).location)));
  afterAll(() => database?.close().then(fresh.drop));

  it('gives back the very features that it was given, in order across pages', async () => {
    const { db } = database;
    const features = fc.sample(feature, { seed: 1, numRuns: PAGE_ROWS + 50 });
    const layer = { name: 'any', crs: 'EPSG:4326', fields: [], notes: [], features };
    writeFileSync(scratch('upload'), 'bytes');
    const upload = await insertUpload(db, { path: scratch('upload'), name: 'any' });
    const id = await insertLayer(db, upload.id, {}, pageLayer(layer));
    await insertFeatures(db, id, pageLayer(layer));
    expect(unpageLayer(await loadLayer(db, id))).toEqual(layer);
  });

  it('gives back the bytes of a file of several chunks', async () => {
    const bytes = Buffer.alloc(9e6, Buffer.from(Array.from({ length: 257 }, (_, i) => i % 256)));
    writeFileSync(scratch('large'), bytes);
    const { id } = await insertUpload(database.db, { path: scratch('large'), name: 'large' });
    await saveUploadTo(database.db, id, scratch('copy'));
    expect(readFileSync(scratch('copy')).equals(bytes)).toBe(true);
  });

  it('rolls back a failed transaction, and shows it to nobody meanwhile', async () => {
    const { db } = database;
    const settings = () => db.selectFrom('settings').selectAll().execute();
    let meanwhile;
    const failing = db.transaction().execute(async (transaction) => {
      const insert = transaction.insertInto('settings').values({ key: 'a', value: 'b' });
      await insert.execute();
      meanwhile = settings();
      await insert.execute();
    });
    await expect(failing).rejects.toThrow(/duplicate key/);
    expect([await meanwhile, await settings()]).toEqual([[], []]);
  });

  // Last, since the embedded database takes no query afterwards.
  it('never answers an exception in GEOS with an empty result', async () => {
    const overlay = `select st_intersection('POLYGON((0 0,2 2,2 0,0 2,0 0))'::geometry, 'POLYGON((0 0,3 1,3 0,0 1,0 0))'::geometry)`;
    await expect(database.executeSql(overlay)).rejects.toThrow(/geometry function|TopologyException/);
  });
});

describe('a data folder', () => {
  function folderWith(name, files) {
    mkdirSync(scratch(name, 'database'), { recursive: true });
    for (const [file, content] of Object.entries<string>(files)) writeFileSync(scratch(name, file), content);
    return scratch(name);
  }

  it('is taken over from a crash, whose lock has gone stale', async () => {
    const folder = folderWith('crashed', { 'database/PG_VERSION': '18\n' });
    mkdirSync(scratch('crashed', 'lock'));
    utimesSync(scratch('crashed', 'lock'), new Date(0), new Date(0));
    const claim = await claimDataFolder(folder);
    await claim.release();
    expect(claim.isNew).toBe(false);
  });

  it('starts again after a first start that was interrupted', async () => {
    const claim = await claimDataFolder(folderWith('half', { creating: '', 'database/PG_VERSION': '18\n' }));
    await claim.release();
    expect([claim.isNew, existsSync(claim.databasePath)]).toEqual([true, false]);
  });

  it('of another PostgreSQL is refused, and left alone', async () => {
    const folder = folderWith('older', { 'database/PG_VERSION': '17\n' });
    await expect(claimDataFolder(folder)).rejects.toThrow(/its version is 17.*Open it with the Wayside that made it/);
    expect(existsSync(scratch('older', 'database', 'PG_VERSION'))).toBe(true);
  });
});
