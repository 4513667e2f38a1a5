import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, it } from 'vitest';
import { newUser } from '../support/accounts.ts';
import { describeWith } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, lonLatOf, smallStudy, squareAt, trackOf } from '../support/small-study.ts';
import { tileAt } from '../support/tiles.ts';

const SHOPS = 12;
const HOMES = 23;

/** Its first page of ten has no level at all, which is what a client guesses types from. */
function awkwardStudy() {
  const { study, files } = smallStudy();
  const parcel = (i, code, address) => [squareAt(100 * i, 60 + 20 * i), { PIN: `00${i}`, CODE: code, address }];
  files['parcels.geojson'] = collection(
    ...Array.from({ length: SHOPS }, (_, i) => parcel(i, '325', null)),
    ...Array.from({ length: HOMES }, (_, i) => parcel(SHOPS + i, '101', `${i} "Élan" St`)),
    [null, { PIN: 'shapeless', CODE: '101', address: null }],
  );
  files['walls.geojson'] = collection([lineAt(25, 1000, 2000), { heightFt: 12 }]);
  Object.assign(study.alternatives[0], { barriers: { file: 'walls.geojson' } });
  return { study, files };
}

// On the embedded database, whose geometry is the less sure. The walk of every route covers PostgreSQL.
describe('OGC API - Features', () => {
  const server = useServer({ accounts: true });
  const scratch = useScratch();
  let analyst, study, run, token, root;
  const ask = (url) => fetch(new URL(url, root + '/'), { headers: { authorization: `Bearer ${token}` } });
  const read = async (url) => (await ask(url)).json();
  const linkOf = ({ links }, wanted) => links.find(({ rel }) => rel === wanted)?.href;
  const idsOf = ({ features }) => features.map(({ properties }) => properties.id);

  beforeAll(async () => {
    analyst = await newUser(server, 'analyst', 'analyst');
    study = await analyst.importStudy(awkwardStudy());
    run = await analyst.run(study.id);
    token = (await analyst.post('/tokens', { label: 'GIS' })).secret;
    root = `${server.url}/ogc/studies/${study.id}`;
  });

  describeWith('gdal', "GDAL's own client", () => {
    async function gdal(tool, ...args) {
      const { stdout, stderr } = await promisify(execFile)(tool, args, {
        env: { ...process.env, GDAL_HTTP_USERPWD: `analyst:${token}`, no_proxy: '127.0.0.1' },
        maxBuffer: 1e8,
      });
      expect(stderr).toBe('');
      return stdout;
    }

    it('reads every feature of every collection, with the types of its columns', async () => {
      const text = await gdal('ogrinfo', '-ro', '-al', `OAPIF:${server.url}/ogc`);
      const layers = Object.fromEntries(
        text
          .split('\nLayer name: ')
          .slice(1)
          .map((part) => [part.match(/^[^.]+\.build\.(\w+)/)[1], part]),
      );
      const zip = unzipSync((await analyst.send('GET', `${run.at}/export?format=geojson`)).body);
      const exported = Object.keys(zip).filter((name) => name.endsWith('.geojson'));
      expect(Object.keys(layers).map((name) => `${name}.geojson`)).toEqual(exported);
      for (const [name, part] of Object.entries<string>(layers)) {
        const { features } = JSON.parse(strFromU8(zip[`${name}.geojson`]));
        expect(new Set(part.match(/^OGRFeature\(.*\):\d+$/gm)).size, name).toBe(features.length);
        expect(part, name).toContain(`Feature Count: ${features.length}\n`);
        const fields = [...part.matchAll(/^(\w+): (String|Real|Integer)/gm)].map(([, field]) => field);
        expect(fields, name).toEqual(Object.keys(features[0].properties));
      }
      expect(layers.receivers).toContain(`Feature Count: ${SHOPS + HOMES + 1}\n`);
      expect(layers.parcels).toContain(`Feature Count: ${SHOPS + HOMES}\n`);
      for (const line of ['Geometry: Point', 'projectDba: Real', 'category: Integer ', 'stbLevel: Integer(Boolean)'])
        expect(layers.receivers).toContain(`\n${line}`);
      for (const line of ['id (String) = 0034', 'existingDba (Real) = 50', 'address (String) = 22 "Élan" St'])
        expect(layers.receivers).toContain(`  ${line}\n`);
      expect(layers.contours).toContain('Geometry: Multi Polygon');
    });

    it('finds in each tile the layers and fields that TileJSON lists', async () => {
      const tileJson = await read(linkOf(await read('collections/build.receivers'), 'related'));
      expect(tileJson).toMatchObject({ tilejson: '3.0.0', name: 'Small: Build, run 1', maxzoom: 17 });
      // The farthest parcel reaches 800 ft north.
      expect(tileJson.bounds[3]).toBeGreaterThanOrEqual(lonLatOf(0, 799)[1]);
      const seen = new Set();
      for (const zoom of [10, 13]) {
        const [z, x, y] = tileAt(lonLatOf(1500, 100), zoom);
        const response = await ask(tileJson.tiles[0].replace('{z}/{x}/{y}', `${z}/${x}/${y}`));
        const file = scratch(`${z}-${x}-${y}.mvt`);
        writeFileSync(file, Buffer.from(await response.arrayBuffer()));
        for (const part of (await gdal('ogrinfo', '-ro', '-so', '-al', file)).split('\nLayer name: ').slice(1)) {
          const [name] = part.split('\n');
          const { fields, minzoom, maxzoom } = tileJson.vector_layers.find(({ id }) => id === name);
          expect(minzoom <= zoom && zoom <= maxzoom, name).toBe(true);
          const found = [...part.matchAll(/^(?!mvt_id)(\w+): (String|Real|Integer)(\(Boolean)?/gm)].map(
            ([, key, type, isBoolean]) => [key, isBoolean ? 'Boolean' : type === 'String' ? type : 'Number'],
          );
          expect(fields, name).toEqual(Object.fromEntries(found));
          seen.add(name);
        }
      }
      expect([...seen]).toEqual(expect.arrayContaining(['dots', 'sites', 'contours', 'track', 'stations', 'walls']));
    });
  });

  it('gives the same values and shapes as an export, in valid pages', async () => {
    const zip = unzipSync((await analyst.send('GET', `${run.at}/export?format=geojson`)).body);
    const landing = await read(`${root}/`);
    expect((await read(linkOf(landing, 'service-desc'))).components.parameters.limit.schema.maximum).toBe(2000);
    for (const each of (await read(linkOf(landing, 'data'))).collections) {
      const features = [];
      for (let url = `${linkOf(each, 'items')}?limit=7`; url;) {
        const page = await read(url);
        features.push(...page.features.map(({ id, ...feature }) => (expect(Number.isInteger(id)).toBe(true), feature)));
        url = linkOf(page, 'next');
      }
      expect(features, each.id).toEqual(JSON.parse(strFromU8(zip[`${each.id.split('.')[1]}.geojson`])).features);
    }
    const one = await ask(`collections/build.receivers/items/${SHOPS + 1}`);
    expect(one.headers.get('content-type')).toBe('application/geo+json');
    expect(await one.text()).toMatch(/"units":1,.*"existingDba":50\.0,.*"stbLevel":null,.*"id":"0012"/);
  });

  it('filters by a box, and refuses what it cannot do', async () => {
    const items = (query, layer = 'parcels') => read(`collections/build.${layer}/items?${query}`);
    // Parcel i spans 100i to 100i + 60 ft east, and 60 + 20i to 120 + 20i ft north.
    const box = [...lonLatOf(250, 0), ...lonLatOf(510, 1000)].join();
    const first = await items(`bbox=${box}&limit=3`);
    expect([first.numberMatched, idsOf(first), idsOf(await read(linkOf(first, 'next')))]).toEqual([
      4,
      ['002', '003', '004'],
      ['005'],
    ]);
    expect(idsOf(await items(`bbox=${lonLatOf(130, 100)},${lonLatOf(130, 100)}`))).toEqual(['001']);
    expect(idsOf(await items('bbox=170,-10,-170,10', 'receivers'))).toEqual(['shapeless']);
    expect((await items('bbox=170,30,0,-80,50,9&datetime=2027-01-01T00:00:00Z/..&limit=99999')).numberReturned).toBe(
      35,
    );
    expect(idsOf(await items('offset=34&f=json'))).toEqual(['0034']);
    expect(await items('', 'buildings')).toMatchObject({ numberMatched: 0, features: [] });

    for (const query of [
      'bbox=1,2,3',
      'bbox=0,50,1,40',
      'bbox=7e5,2e6,8e5,3e6',
      'limit=0',
      'impact=severe',
      'datetime=now',
    ])
      expect((await ask(`collections/build.parcels/items?${query}`)).status, query).toBe(400);
    expect((await read('collections/build.parcel')).message).toContain('Did you mean "build.parcels"?');
    for (const url of ['collections/build.parcels/items/0', 'collections/build.parcels/items/99', 'runs/9/collections'])
      expect((await ask(url)).status, url).toBe(404);
  });

  it('follows the newest run, but never in the middle of a reading', async () => {
    const page = await read(`${server.url}/ogc/collections/${study.id}.build.receivers/items?limit=${SHOPS}`);
    trackOf(study.study).speedMph = 90;
    await analyst.put(`/studies/${study.id}?revision=1`, study.study);
    await analyst.run(study.id);
    const speedAt = async (url) => (await read(url)).features[0].properties.speedMph;
    expect(await speedAt(linkOf(page, 'next'))).toBe(150);
    expect(await speedAt(`collections/build.receivers/items?after=${SHOPS}`)).toBe(90);
    expect(await speedAt('runs/1/collections/build.track/items')).toBe(150);
  });
});
