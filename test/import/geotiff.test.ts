import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import proj4 from 'proj4';
import { describe, expect, it } from 'vitest';
import { geoTiff } from '../../scripts/sample/geotiff.ts';
import { Plane } from '../../server/corridor/plane.ts';
import { Terrain } from '../../server/corridor/terrain.ts';
import { isElevationModel, packTile, TILE_FIELDS, unpackTile } from '../../server/import/elevation-tiles.ts';
import { bundleLooseParts, inspectFile, readLayer } from '../../server/import/index.ts';
import { describeWith } from '../support/needs.ts';
import { FOLDER, noteOf, read, refusal, upload } from './fixtures.ts';

const utm = proj4('+proj=utm +zone=10 +ellps=GRS80');
const plane = new Plane([-122, 37.25]);
const [WEST, NORTH] = [590_000, 4_131_000];
/** Hills with no symmetry, so that a grid that is turned, mirrored or half a cell off shows. */
const hills = (x, y) => 100 + 0.1 * (x - WEST) + 8 * Math.sin((y - NORTH) / 90) * Math.cos((x - WEST) / 130);
const GRID = { columns: 140, rows: 135, west: WEST, north: NORTH, cellSize: 3, epsg: 26910, unit: 'm' };
const model = (changes = {}) => geoTiff({ ...GRID, elevationAt: hills, ...changes });
const westEdge = (value) => (x, y) => (x < WEST + 15 ? value : hills(x, y));

function groundOf(layer) {
  const tiles = layer.features.map(unpackTile);
  const terrain = new Terrain(
    tiles.map((tile) => ({ ...tile, corners: tile.corners.map((at) => plane.toXy(at)), elevationsFt: tile.read })),
  );
  return (eastM, southM) => terrain.groundAt(plane.toXy(utm.inverse([WEST + eastM, NORTH - southM])));
}

/** The worst difference from the formula, all over the model and across its tiles' seams. */
function worstError(layer) {
  const ground = groundOf(layer);
  let worst = 0;
  for (let east = 30; east < 410; east += 17.8)
    for (let south = 10; south < 395; south += 19.7)
      worst = Math.max(worst, Math.abs((ground(east, south) ?? Infinity) - hills(WEST + east, NORTH - south)));
  return worst;
}
const unitOf = (layer) => layer.features[0].properties.unit;

describe('a GeoTIFF', () => {
  it('becomes tiles that hold its elevations in their places', async () => {
    const layer = await read('dem.tif', model());
    expect([isElevationModel(layer), layer.crs, unitOf(layer), layer.notes]).toEqual([true, 'EPSG:26910', 'm', []]);
    expect(worstError(layer)).toBeLessThan(0.01);
    expect((await inspectFile(upload('dem.tif', model()))).layers[0]).toMatchObject({ featureCount: 4 });
  });

  it('has no unit unless it declares one', async () => {
    expect(unitOf(await read('dem.tif', model({ unit: undefined })))).toBe(null);
  });

  it.each([null, -32768, -3.4e38, NaN])('has a gap where it holds %s', async (value) => {
    const layer = await read('dem.tif', model({ elevationAt: westEdge(value) }));
    expect([groundOf(layer)(10, 100), worstError(layer) < 0.01]).toEqual([null, true]);
    expect(noteOf(layer, 'elevations-impossible')?.message.includes('675 cells')).toBe(value ? true : undefined);
  });

  it('warns of a collar of zeros, whole numbers and a surface model', async () => {
    const codes = async (name, elevationAt) => (await read(name, model({ elevationAt }))).notes.map(({ code }) => code);
    expect(await codes('dem.tif', westEdge(0))).toEqual(['elevations-zero']);
    expect(await codes('dem.tif', (x, y) => Math.round(hills(x, y)))).toEqual(['elevations-whole']);
    expect(await codes('City_DSM_2020.tif', hills)).toEqual(['elevations-surface']);
  });

  it('joins the files of a zip without a seam, or gives the one that is named', async () => {
    const halves = zipSync({ 'a/w.tif': model({ columns: 70 }), 'a/e.TIF': model({ columns: 70, west: WEST + 210 }) });
    const layer = await read('dem.zip', halves);
    expect(worstError(layer)).toBeLessThan(0.16);
    expect(groundOf(layer)(210, 100)).toBeCloseTo(hills(WEST + 210, NORTH - 100), 0);
    expect(groundOf(await read('dem.zip', halves, { layer: 'a/w.tif' }))(300, 100)).toBe(null);
  });

  it('prefers the finer of two files that overlap', async () => {
    const coarse = model({ cellSize: 30, columns: 20, rows: 20, elevationAt: () => 7.5 });
    const layer = await read('dem.zip', zipSync({ 'a.tif': coarse, 'b.tif': model() }));
    expect([worstError(layer) < 0.01, groundOf(layer)(500, 500)]).toEqual([true, 7.5]);
  });

  it('is refused with the cause', async () => {
    const whyNot = (bytes, name = 'dem.tif') => refusal(read(name, bytes));
    expect(await whyNot(model().subarray(0, 2000))).toMatch(/^dem.tif: the GeoTIFF is damaged or cut short/);
    expect(await whyNot(model({ elevationAt: () => null }))).toMatch(/every cell is "no data"/);
    expect(await whyNot(model(), 'town_hillshade.tif')).toMatch(/not an elevation model.*"hillshade"/);
    expect(await whyNot(model({ elevationAt: (x, y) => Math.floor(x * 37 + y * 11) % 255 }))).toMatch(/hillshade/);
    expect(await whyNot('ncols 4', 'dem.asc')).toMatch(/a raster other than a GeoTIFF/);
  });

  it('is refused by its header when it is too large', async () => {
    const bytes = model();
    // The width and the height are the first two tags, and the rows of a strip the eighth.
    for (const tag of [0, 1, 7]) bytes.writeUInt32LE(20_000, bytes.readUInt32LE(4) + 2 + 12 * tag + 8);
    expect(await refusal(read('dem.tif', bytes))).toMatch(/20,000 by 20,000 cells.*limit of 130,000,000 cells/);
  });
});

describe('a tile', () => {
  it('keeps any elevations to a hundredth, however its ring is wound', () => {
    const cell = fc.option(fc.integer({ min: -90_000, max: 3_000_000 }), { nil: NaN });
    const corners = [
      [0, 1],
      [2, 1],
      [2, 0],
      [0, 0],
    ];
    fc.assert(
      fc.property(fc.array(cell, { minLength: 11, maxLength: 11 }), fc.boolean(), (hundredths, isTurned) => {
        const values = Float32Array.from([...hundredths, 1], (each) => each / 100);
        const { row, ring } = packTile(values, 4, corners, 'ft');
        const properties = Object.fromEntries(TILE_FIELDS.map((field, i) => [field, row[i]]));
        const coordinates = [isTurned ? ring.toReversed() : ring];
        const tile = unpackTile({ properties, geometry: { type: 'Polygon', coordinates } });
        expect([tile.read(), tile.corners]).toEqual([values, corners]);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

describeWith('gdal', 'a GeoTIFF that GDAL wrote', () => {
  const at = (name) => path.join(FOLDER, name);
  function saved(name, command, source = model({ elevationAt: westEdge(null) })) {
    writeFileSync(at('source.tif'), source);
    const [tool, ...flags] = command.split(' ');
    execFileSync(tool, [...flags, '-q', at('source.tif'), at(name)]);
    return { path: at(name), name };
  }

  it.each([
    'gdal_translate -of COG -co PREDICTOR=YES',
    'gdal_translate -ot Float64 -co BIGTIFF=YES -co ENDIANNESS=BIG -mo AREA_OR_POINT=Point',
    'gdal_translate -ot Int16 -scale 0 300 -10000 20000 -a_scale 0.01 -a_offset 100 -a_nodata -32768',
    'gdalwarp -overwrite -r bilinear -t_srs EPSG:4269',
    'gdalwarp -overwrite -r bilinear -t_srs EPSG:2227 -dstalpha -dstnodata None',
  ])('gives the same ground from %s', async (command) => {
    const layer = await readLayer(saved('dem.tif', command));
    expect([groundOf(layer)(5, 100), layer.notes]).toEqual([null, []]);
    expect(worstError(layer)).toBeLessThan(0.05);
  });

  it("takes its vertical system's unit, unless its band has another", async () => {
    const inFeet = 'gdal_translate -a_srs EPSG:26910+6360';
    expect(unitOf(await readLayer(saved('a.tif', inFeet, model({ unit: undefined }))))).toBe('ft');
    expect(unitOf(await readLayer(saved('b.tif', inFeet)))).toBe(null);
  });

  it('is placed by the companions that are dropped with it', async () => {
    const plain = saved('plain.tif', 'gdal_translate -co PROFILE=BASELINE -co TFW=YES');
    expect(await refusal(read('plain.tif', readFileSync(plain.path)))).toMatch(/where on the map.*\.tfw/);
    const parts = ['plain.tif', 'plain.tfw', 'plain.tif.aux.xml'].map((name) => upload(name, readFileSync(at(name))));
    const bundled = await bundleLooseParts(parts);
    expect(bundled.map(({ name }) => name)).toEqual(['plain.tif']);
    expect(worstError(await readLayer(bundled[0]))).toBeLessThan(0.01);
  });

  it.each([
    ['gdaldem hillshade', /single bytes, as those of a hillshade/],
    ['gdal_translate -ot Byte -a_nodata none -b 1 -b 1 -b 1', /3 bands, as an aerial photo/],
    ['gdal_translate -ot Byte -a_nodata none -co COMPRESS=JPEG', /compression of a photo/],
    ['gdal_translate -co COMPRESS=LZMA', /compression \(LZMA\).*Deflate/],
  ])('is refused from %s', async (command, cause) => {
    expect(await refusal(readLayer(saved('other.tif', command)))).toMatch(cause);
  });
});
