/** Writes the sample study to data/sample. Run it as `npx tsx scripts/sample/generate.ts`. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { fillWithFields, placeFarmsteads } from './farms.ts';
import { geoJson, toLonLat, zipShapefiles, type Row } from './files.ts';
import { grow, strip } from './geometry.ts';
import { develop } from './houses.ts';
import { buildings, parcels, reserve, type Parcel } from './land.ts';
import { subdivide } from './lots.ts';
import { placeSites, placeTracksideHomes, receivers } from './sites.ts';
import { creek, rightOfWay, sectionRoads, streets } from './streets.ts';
import { study } from './study.ts';
import { surroundings } from './surroundings.ts';
import { bypass, throughTown, trackLine, TUNNEL_X_FT } from './tracks.ts';

const README = `Alder Junction is a fictional sample study: its town, streets, parcels, railways, terrain and measurements are invented, and set on open farmland in Illinois.
The shapefiles and the terrain are in NAD83 / Illinois East (EPSG:3435, US survey feet); the other files are in WGS84.
\`npx tsx scripts/sample/generate.ts\` rewrites this folder, so make changes in the generator.
`;

function parcelRow({ shape, address, code, units }: Parcel, index: number): Row {
  const id = `14-${String(10 + Math.floor(index / 100))}-${String(1 + (index % 100)).padStart(3, '0')}`;
  // Half an inch off each side keeps rounded corners from crossing a neighbour's line.
  return {
    shape: grow(shape, -0.05),
    properties: { PARCEL_ID: id, ADDRESS: address, USE_CODE: code, UNITS: units ?? null },
  };
}

// Order matters, since land goes to the first claim: a site closes the minor streets that would cross it.
// The bypass is a new line across private land, so only the line through town has a right of way.
sectionRoads.map(rightOfWay).forEach(reserve);
placeTracksideHomes();
reserve(strip(trackLine(throughTown, -8000, TUNNEL_X_FT[0]), 100));
reserve(strip(trackLine(throughTown, TUNNEL_X_FT[1], 8000), 100));
reserve(strip(creek, 60));
placeSites();
streets.map(rightOfWay).forEach(reserve);
develop(subdivide());
placeFarmsteads();
fillWithFields();

const files = new Map<string, string | Uint8Array>(
  await zipShapefiles({
    parcels: parcels.map(parcelRow),
    buildings: buildings.map(({ shape, heightFt, outbuilding }) => ({
      shape,
      properties: { HEIGHT_FT: heightFt, OUTBLDG: outbuilding ? 'yes' : 'no' },
    })),
  }),
);
const sites = receivers.map(({ name, address, code, point }) => [name, address, code, ...toLonLat(point)]);
files.set('receivers.csv', stringify([['name', 'address', 'use_code', 'longitude', 'latitude'], ...sites]));
files.set('through-town.geojson', geoJson([{ line: trackLine(throughTown), properties: { name: 'Through town' } }]));
files.set('north-bypass.geojson', geoJson([{ line: trackLine(bypass), properties: { name: 'North bypass' } }]));
for (const [name, content] of surroundings()) files.set(name, content);
files.set('study.json', `${JSON.stringify(study, null, 2)}\n`);
files.set('README.md', README);

const folder = new URL('../../data/sample/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, content] of files) writeFileSync(new URL(name, folder), content);
console.log(`Wrote ${parcels.length} parcels and ${buildings.length} buildings to data/sample`);
