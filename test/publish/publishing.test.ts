import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { PMTiles } from 'pmtiles';
import { beforeAll, describe, expect, test } from 'vitest';
import { builtInTexts } from '../../server/publish/messages.ts';
import { wayside } from '../support/cli.ts';
import { describeWith } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { useServer } from '../support/server.ts';
import { lonLatOf, smallStudy, trackOf, writeStudy } from '../support/small-study.ts';
import { tileAt } from '../support/tiles.ts';

const SECRET = 'XYZZY';

/** The secret is in every place where an analyst's files or words could hold a name. */
function privateStudy() {
  const { study, files } = smallStudy();
  const parcels = JSON.parse(files['parcels.geojson']);
  for (const { properties } of parcels.features)
    Object.assign(properties, { OWNER_NAME: `${SECRET} TRUST`, PIN: `${SECRET}-${properties.PIN}` });
  parcels.features[1].properties.address += ` c/o ${SECRET} TRUST`;
  study.layers.parcels.file = `${SECRET}.geojson`;
  study.overrides = [{ id: `${SECRET}-far`, units: 2, reason: `${SECRET} told us so` }];
  return { study, files: { 'track.geojson': files['track.geojson'], [`${SECRET}.geojson`]: JSON.stringify(parcels) } };
}

/** Each tile over the parcels, unpacked by the format's own reader. */
async function tilesOf(bytes) {
  const getBytes = async (offset, length) => ({ data: new Uint8Array(bytes.subarray(offset, offset + length)).buffer });
  const archive = new PMTiles({ getKey: () => 'map', getBytes });
  const { minZoom, maxZoom } = await archive.getHeader();
  const tiles = [Buffer.from(JSON.stringify(await archive.getMetadata()))];
  for (let z = minZoom; z <= maxZoom; z++)
    for (const at of [lonLatOf(1030, 90), lonLatOf(1530, 380), lonLatOf(2030, 980)])
      tiles.push(Buffer.from((await archive.getZxy(...tileAt(at, z)))?.data ?? []));
  return tiles;
}

async function textOf(files) {
  const parts = [];
  for (const [name, bytes] of Object.entries<Uint8Array>(files)) {
    if (name.endsWith('.pmtiles')) parts.push(...(await tilesOf(bytes)));
    else parts.push(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes);
  }
  return Buffer.concat(parts).toString();
}

const dataOf = (files, ending) => {
  const name = Object.keys(files).find((each) => each.endsWith(ending));
  return JSON.parse(Buffer.from(files[name]).toString());
};

test('Spanish has every message, with the same blanks to fill', () => {
  const blanks = (code) =>
    Object.entries(builtInTexts(code)).map(([key, text]) => [key, text.match(/\{\w+\}/g)?.sort() ?? []]);
  expect(Object.fromEntries(blanks('es'))).toEqual(Object.fromEntries(blanks('en')));
});

describe('publishing', () => {
  const server = useServer();
  const scratch = useScratch();
  let id, run, route;
  const publish = (settings = {}, more = {}) =>
    server.api.send('PUT', route, { runId: run.id, slug: 'small', settings, ...more });
  const site = async () => unzipSync(await server.api.get(`${route}/static-site`));
  const head = () => server.api.send('GET', '/public/small/site.json');

  beforeAll(async () => {
    ({ id } = await server.api.importStudy(privateStudy()));
    run = await server.api.run(id);
    route = `/studies/${id}/publication`;
  });

  test('a preview is not public', async () => {
    await server.api.put(`${route}/preview`, { runId: run.id });
    expect((await server.api.send('GET', `${route}/preview/site.json`)).status).toBe(200);
    expect((await head()).status).toBe(404);
  });

  test('only the chosen fields reach the page, its tiles and its static site', async () => {
    expect((await publish()).status).toBe(200);
    const files = await site();
    const data = Object.keys(files).filter((name) => /\.(json|pmtiles)$/.test(name));
    const live = { page: Buffer.from(await (await fetch(`${server.url}/public/small`)).arrayBuffer()) };
    for (const name of data) {
      const response = await fetch(`${server.url}/api/public/small/${name.split('/').at(-1)}`);
      expect(response.status, name).toBe(200);
      live[name] = Buffer.from(await response.arrayBuffer());
    }
    for (const text of [await textOf(files), await textOf(live)]) {
      expect(text).toContain("O'Hare");
      expect(text).toContain('severe');
      expect(text).not.toMatch(new RegExp(`${SECRET}|OWNER_NAME`, 'i'));
    }

    await publish({ fields: ['id'] });
    const chosen = await textOf(await site());
    expect(chosen).toContain(`${SECRET}-near`);
    expect(chosen).not.toMatch(/TRUST|O'Hare|told us/);
  });

  test("a place's answer is the run's, and stays so when the study changes", async () => {
    await publish();
    const before = await site();
    const { receiver } = await server.api.get(`${run.at}/trace?id=${SECRET}-near`);
    const [{ noise }] = dataOf(before, 'places-0.json').find(({ address }) => address === '1 Élan St').answers;
    expect(noise).toMatchObject({ verdict: 'severe', existingDba: 50, metric: 'Ldn' });
    expect(noise.projectDba).toBeCloseTo(receiver.projectDba, 1);
    expect(dataOf(before, 'places-0.json').find(({ address }) => address === '5 Elm St').answers[0].noise).toEqual({
      gap: 'not-sensitive',
    });

    const { study, revision } = await server.api.get(`/studies/${id}`);
    trackOf(study).speedMph = 60;
    await server.api.put(`/studies/${id}?revision=${revision}`, study);
    await server.api.run(id);
    expect(dataOf(await site(), 'places-0.json')).toEqual(dataOf(before, 'places-0.json'));
  });

  test('data is compressed for those who accept it, and the same for all', async () => {
    const ask = (encodings) =>
      server.api.send('GET', '/public/small/site.json', undefined, { headers: { 'accept-encoding': encodings } });
    const [packed, plain] = [await ask('br, gzip'), await ask('identity')];
    expect([packed, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
    expect(packed.body).toEqual(plain.body);
    expect(plain.body.edition).toMatch(/\w/);
  });

  test.each([
    [{ contact: 'javascript:alert(1)' }, /contact/],
    [{ fields: ['OWNER'] }, /fields/],
    [{ alternatives: ['Biuld'] }, /Biuld/],
    [{ logo: 'data:image/png;base64,AAAA' }, /logo/i],
    [{ messages: { vi: { haeding: 'Xin chào' } } }, /haeding/],
    [{ messages: { en: { 'place.id': 'Lot {lot}' } } }, /\{lot\}|\{id\}/],
  ])('%j is refused, and what is public stays', async (settings, cause) => {
    const { edition } = (await head()).body;
    const { status, body } = await publish(settings);
    expect([status, body.message]).toEqual([400, expect.stringMatching(cause)]);
    expect((await head()).body.edition).toBe(edition);
  });

  test('an agency adds a language, and is told what it has left in English', async () => {
    const { body } = await publish({ title: '<b>Line</b>', messages: { vi: { language: 'Tiếng Việt' } } });
    expect(body.warnings.join()).toMatch(/English/);
    expect((await head()).body.languages.map(({ name }) => name)).toEqual(['English', 'Español', 'Tiếng Việt']);
    expect(await (await fetch(`${server.url}/public/small`)).text()).not.toContain('<b>');
  });

  test('comments are limited, exported as text, and outlive the page', async () => {
    const statuses = [];
    for (let i = 0; i < 11; i++)
      statuses.push((await server.api.send('POST', '/public/small/comments', { text: `=PLUGH(${i})` })).status);
    expect(statuses).toEqual([...Array(10).fill(204), 429]);
    expect((await server.api.send('GET', '/public/small/comments')).status).toBe(404);
    expect(await textOf(await site())).not.toContain('PLUGH');

    expect((await server.api.send('DELETE', route)).status).toBe(204);
    expect([(await head()).status, (await fetch(`${server.url}/public/small`)).status]).toEqual([404, 404]);
    const rows = parse(await server.api.get(`${route}/comments.csv`), { columns: true, bom: true });
    expect(rows.map(({ text }) => text).sort()).toEqual(statuses.slice(0, 10).map((_, i) => `'=PLUGH(${i})`));
  });

  describeWith('gdal', 'wayside publish', () => {
    test('writes the same answers with no database, and spares a folder that is not a site', async () => {
      await publish();
      const studyPath = writeStudy(scratch('study'), privateStudy());
      expect(await wayside(['publish', studyPath, '--out', scratch('study')])).toMatchObject({ code: 2 });
      const flags = ['--out', scratch('site'), '--contact', 'noise@example.org'];
      expect(await wayside(['publish', studyPath, ...flags])).toMatchObject({ code: 0 });
      const names = readdirSync(scratch('site'), { recursive: true }).filter((name) => name.includes('.'));
      const files = Object.fromEntries(names.map((name) => [name, readFileSync(scratch('site', name))]));
      expect(dataOf(files, 'places-0.json')).toEqual(dataOf(await site(), 'places-0.json'));
      expect(await textOf(files)).not.toContain(SECRET);

      const tile = (await tilesOf(files[names.find((name) => name.endsWith('.pmtiles'))])).at(-3);
      writeFileSync(scratch('tile.pbf'), tile);
      expect(execFileSync('ogrinfo', ['-ro', '-al', scratch('tile.pbf')], { encoding: 'utf8' })).toMatch(/POLYGON/);
    });
  });
});
