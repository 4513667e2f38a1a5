import { describe, expect, it } from 'vitest';
import { lineZOf } from '../../server/import/line-z.ts';
import { collection, feature, read } from './fixtures.ts';
import { geopackage } from './write-with-gdal.ts';

const CLIMB = [
  [-71.1, 42.3, 12.5],
  [-71.09, 42.3, 20],
];
const zOf = async (name, content, options = {}) =>
  (await read(name, content, { z: true, ...options })).features.flatMap(lineZOf);
const inGeoPackage = (wkt, ...flags) => geopackage([['csv', `WKT,n\n"${wkt}",1\n`, '-a_srs', 'EPSG:4326', ...flags]]);

describe("a line's Z", () => {
  const geojson = collection([feature({ type: 'LineString', coordinates: CLIMB })]);

  it('is kept apart from the shape and the fields, and only on request', async () => {
    const layer = await read('a.geojson', geojson, { z: true });
    expect([layer.fields, layer.features[0].geometry.coordinates[0]]).toEqual([[], [-71.1, 42.3]]);
    expect(lineZOf(layer.features[0])).toEqual(CLIMB);
    expect((await read('a.geojson', geojson)).features[0].properties).toEqual({});
  });

  it('is read from KML and WKT', async () => {
    const kml = `<kml><Placemark><LineString><coordinates>${CLIMB.join(' ')}</coordinates></LineString></Placemark></kml>`;
    expect(await zOf('a.kml', kml)).toEqual(CLIMB);
    expect(await zOf('a.csv', 'wkt,n\n"LINESTRING Z (-71.1 42.3 12.5, -71.09 42.3 20)",1\n')).toEqual(CLIMB);
  });

  it('is told from M', async () => {
    const measured = await inGeoPackage(
      'LINESTRING ZM (-71.1 42.3 12.5 900, -71.09 42.3 20 950)',
      '-nlt',
      'LINESTRINGZM',
    );
    expect(await zOf('a.gpkg', measured)).toEqual(CLIMB);
    expect(await zOf('a.gpkg', await inGeoPackage('LINESTRING M (-71.1 42.3 900, -71.09 42.3 950)'))).toEqual([]);
  });

  it('follows an arc', async () => {
    const arc = 'MULTICURVE Z (COMPOUNDCURVE Z (CIRCULARSTRING Z (-71.1 42.3 10, -71.09 42.301 15, -71.08 42.3 20)))';
    const heights = (await zOf('a.gpkg', await inGeoPackage(arc, '-nlt', 'MULTICURVEZ'))).map(([, , z]) => z);
    expect(heights.length).toBeGreaterThan(10);
    expect([heights[0], heights.at(-1), heights]).toEqual([10, 20, heights.toSorted((a, b) => a - b)]);
  });

  it('is read from a CAD drawing, where 0 is no height', async () => {
    const line = (z1, z2) => `0\nLINE\n8\nRAIL\n10\n-71.1\n20\n42.3\n30\n${z1}\n11\n-71.09\n21\n42.3\n31\n${z2}\n`;
    const dxf = `0\nSECTION\n2\nENTITIES\n${line(12.5, 20)}${line(0, 0)}0\nENDSEC\n0\nEOF\n`;
    expect(await zOf('a.dxf', dxf, { crs: 'EPSG:4326' })).toEqual(CLIMB);
  });
});
