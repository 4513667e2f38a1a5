import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { verdictOf, THEMES } from '../../server/assessment/themes.ts';
import { formOf } from '../support/api.ts';
import { wayside } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { onEachDatabase } from '../support/databases.ts';
import { describeWith } from '../support/needs.ts';
import { throughTown } from '../support/sample.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, lonLatOf, smallStudy, trackOf, writeStudy } from '../support/small-study.ts';
import { tileAt } from '../support/tiles.ts';

const scratch = useScratch();
let samplePath, traced;
const written = (...parts) => readFileSync(scratch('out', ...parts), 'utf8');
beforeAll(async () => {
  samplePath = writeStudy(scratch('sample'), throughTown());
  expect((await wayside(['assess', samplePath, '--out', scratch('out')])).code).toBe(0);
});

onEachDatabase('results', (database) => {
  const server = useServer({ database });
  let sample, small;
  beforeAll(async () => {
    const start = async (input) => {
      const { id } = await server.api.importStudy(input);
      return { ...(await server.api.run(id)), studyId: id };
    };
    sample = await start(throughTown());
    const walled = smallStudy();
    walled.study.alternatives[0].barriers = { file: 'walls.geojson' };
    walled.files['walls.geojson'] = collection([lineAt(-20, 900, 1200), { id: 'W1', heightFt: 12 }]);
    small = await start(walled);
  });
  const ids = async (query) => (await server.api.get(`${small.at}/receivers?${query}`)).receivers.map(({ id }) => id);

  it('are those of `wayside assess`, to the byte', async () => {
    const { alternatives } = JSON.parse(written('summary.json'));
    expect(sample.summary.alternatives.map(({ totals }) => totals)).toEqual(alternatives.map(({ totals }) => totals));
    expect(alternatives[0].totals.byImpact.severe.sites).toBeGreaterThan(0);
    for (const { id } of alternatives) {
      for (const name of ['receivers.csv', 'receivers.geojson', 'contours.geojson']) {
        const served = await server.api.get(
          `/studies/${sample.studyId}/runs/${sample.id}/alternatives/${id}/files/${name}`,
        );
        expect(served.toString() === written(id, name), `${id}/${name}`).toBe(true);
      }
    }
  });

  it('page without loss or repetition under a sort with ties, and add up to the totals', async () => {
    const page = (query) => server.api.get(`${sample.at}/receivers?${query}`);
    const seen = [];
    const { total } = await page('limit=0');
    for (let offset = 0; offset < total; offset += 700)
      seen.push(...(await page(`sort=landUse&limit=700&offset=${offset}`)).receivers);
    const expected = JSON.parse(written('through-town', 'receivers.geojson')).features.map(
      ({ properties }) => properties.id,
    );
    expect(seen.map(({ id }) => id).sort()).toEqual(expected.sort());
    for (const [impact, { sites }] of Object.entries(sample.summary.alternatives[0].totals.byImpact))
      expect((await page(`impact=${impact}&counted=true&limit=0`)).total).toBe(sites);
  });

  it.each(THEMES)("are filtered by the %s verdict that the map's colours use", async (theme) => {
    const listed = async (query) => (await server.api.get(`${sample.at}/receivers?limit=5000${query}`)).receivers;
    const all = await listed('');
    const verdicts = [...new Set(all.map((site) => verdictOf(site, theme)))];
    expect(verdicts.length).toBeGreaterThan(2);
    for (const verdict of verdicts)
      expect((await listed(`&theme=${theme}&verdict=${verdict}`)).map(({ id }) => id)).toEqual(
        all.filter((site) => verdictOf(site, theme) === verdict).map(({ id }) => id),
      );
  });

  it("include the methods' tables, as `wayside assess` writes them", async () => {
    const { tables } = sample.summary.alternatives[0];
    expect(tables.length).toBeGreaterThan(3);
    for (const { id, rowCount } of tables) {
      expect((await server.api.get(`${sample.at}/tables/${id}`)).rows).toHaveLength(rowCount);
      const served = await server.api.get(`${sample.at}/tables/${id}/csv`);
      expect(served.toString() === written('through-town', `${id}.csv`), id).toBe(true);
    }
    expect((await server.api.send('GET', `${sample.at}/tables/unknown`)).status).toBe(404);
  });

  it('sort and filter', async () => {
    expect(await ids('')).toEqual(['near', 'middle', 'far', 'school', 'shop']);
    expect(await ids('sort=distanceFt&order=desc&landUse=single-family,school')).toEqual([
      'far',
      'school',
      'middle',
      'near',
    ]);
    expect(await ids('sort=address')).toEqual(['near', 'far', 'middle', 'shop', 'school']);
    const worstFirst = await ids('sort=impact&order=desc');
    expect([worstFirst[0], worstFirst.at(-1)]).toEqual(['near', 'shop']);
    expect(await ids('impact=not-assessed')).toEqual(['shop']);
  });

  it.each([
    ['ELM st', ['far', 'shop']],
    ['élan', ['near']],
    ["o'hare", ['middle']],
    ['%', ['far']],
    ['_', []],
    ['SCHOOL', ['school']],
  ])('search for %s as plain text', async (text, expected) => {
    expect(await ids(`search=${encodeURIComponent(text)}`)).toEqual(expected);
  });

  it.each([
    ['receivers?impact=sever', 400, /Did you mean "severe"/],
    ['receivers?limit=many', 400, /limit is "many", but must be a/],
    ['receivers?limit=5001', 400, /at most 5000/],
    ['receivers?serch=a', 400, /Did you mean "search"/],
    ['receivers?search=%00', 400, /NUL/],
    ['trace?id=nobody', 404, /no receiver "nobody"/],
    ['probe?lon=&lat=40', 400, /lon is "", but must be a number/],
    ['probe?lon=40&lat=-89', 400, /order of longitude and latitude/],
    ['tiles/3/8/0.mvt', 404, /below 8/],
    ['tiles/18/0/0.mvt', 400, /at most 17/],
    ['../other/receivers', 404, /id of the alternative/],
  ])('refuse %s', async (route, status, message) => {
    expect(await server.api.send('GET', `${small.at}/${route}`)).toMatchObject({
      status,
      body: { message: expect.stringMatching(message) },
    });
  });

  it('trace a shielded home as `wayside trace` does, with the shapes that the trace speaks of', async () => {
    const { receivers } = await server.api.get(
      `${sample.at}/receivers?impact=moderate&landUse=single-family&sort=rows&order=desc&limit=1`,
    );
    const { shapes, ...trace } = await server.api.get(`${sample.at}/trace?id=${receivers[0].id}`);
    traced ??= JSON.parse((await wayside(['trace', samplePath, receivers[0].id, '--json'])).stdout);
    // The command assesses one site, which then has no others to share a cluster with.
    const blocks = trace.blocks.filter(({ title }) => !title.startsWith('Cluster'));
    expect({ ...trace, receiver: { ...trace.receiver, cluster: null }, blocks }).toEqual(traced);
    const positions = (part) =>
      shapes.filter(({ properties }) => properties.part === part).map(({ properties }) => properties.position);
    const shields = trace.paths[0].rows.flatMap(({ buildings }) => buildings);
    expect(shields.length).toBeGreaterThan(0);
    expect(positions('shield').sort()).toEqual(shields.sort());
    expect(positions('own').sort()).toEqual(trace.ownBuildings.toSorted());
    expect(positions('site')).toHaveLength(1);
  });

  it('probe any point', async () => {
    const probe = ([lon, lat], more = '') => server.api.get(`${small.at}/probe?lon=${lon}&lat=${lat}${more}`);
    const { receiver: home } = await server.api.get(`${small.at}/trace?id=middle`);
    const [there, twiceAsFar] = [await probe([home.lon, home.lat]), await probe(lonLatOf(1500, 700))];
    expect(there.receiver.projectDba).toBeCloseTo(home.projectDba, 3);
    expect(there.shapes).toEqual([]);
    // The General Assessment loses 15 log 2 with each doubling of distance.
    expect(there.receiver.projectDba - twiceAsFar.receiver.projectDba).toBeCloseTo(4.515, 1);
    expect((await probe(lonLatOf(1500, 700), '&landUse=school')).receiver).toMatchObject({
      category: 3,
      metric: 'Leq',
    });
  });

  describeWith('gdal', 'as vector tiles, read by GDAL', () => {
    async function layersAt(run, lonLat, zoom, ...names) {
      const [z, x, y] = tileAt(lonLat, zoom);
      const { headers, body } = await server.api.send('GET', `${run.at}/tiles/${z}/${x}/${y}.mvt`);
      expect(headers.get('content-type')).toBe('application/vnd.mapbox-vector-tile');
      // GDAL takes the tile's place from its name.
      const file = scratch(`${z}-${x}-${y}.mvt`);
      writeFileSync(file, body);
      const flags = ['-f', 'GeoJSON', '-t_srs', 'EPSG:4326', '-oo', 'CLIP=NO', '/vsistdout/', file];
      return names.map((name) => JSON.parse(execFileSync('ogr2ogr', [...flags, name], { maxBuffer: 1e8 })).features);
    }

    it('hold each parcel in its place with its impact, and the track, stations, contours and walls', async () => {
      const [sites, track, stations, contours, walls] = await layersAt(
        small,
        lonLatOf(1030, 90),
        16,
        'sites',
        'track',
        'stations',
        'contours',
        'walls',
      );
      const near = sites.find(({ properties }) => properties.id === 'near');
      expect(near.properties).toMatchObject({ impact: 'severe', landUse: 'single-family', source: 'parcels' });
      const numbers = near.geometry.coordinates.flat(3);
      const [lons, lats] = [0, 1].map((axis) => numbers.filter((_, i) => i % 2 === axis));
      const box = [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
      // One unit of a tile at zoom 16 is 1.3e-6 degrees.
      [...lonLatOf(1000, 60), ...lonLatOf(1060, 120)].forEach((value, i) =>
        expect(Math.abs(box[i] - value)).toBeLessThan(1.5e-6),
      );
      expect(track[0].properties).toMatchObject({ track: 'main', profile: 'at-grade', speedMph: 150 });
      expect(stations.map(({ properties }) => properties.station)).toContain('10+00');
      expect(contours.map(({ properties }) => properties.kind)).toEqual(
        expect.arrayContaining(['moderate', 'severe', 'startle']),
      );
      expect(walls).toMatchObject([{ properties: { id: 'W1', heightFt: 12, status: 'proposed' } }]);
    });

    it('keep every impacted site as a dot far out, and add buildings close in', async () => {
      const { receivers } = await server.api.get(
        `${sample.at}/receivers?impact=severe,moderate&counted=true&limit=5000`,
      );
      const at = [receivers[0].lon, receivers[0].lat];
      const [dots] = await layersAt(sample, at, 4, 'dots');
      const impacted = dots.map(({ properties }) => properties).filter(({ impact }) => /severe|moderate/.test(impact));
      expect(impacted.map(({ id, impact }) => [id, impact])).toEqual(receivers.map(({ id, impact }) => [id, impact]));
      expect((await layersAt(sample, at, 15, 'buildings'))[0].length).toBeGreaterThan(10);
    });
  });

  describe('in the database', () => {
    it('are PostGIS geometry in WGS84, each column with a GiST index', async () => {
      const columns = await server.query(`
        select f_table_name || ' ' || type || ' ' || srid as kind,
          exists (select from pg_indexes where tablename = f_table_name and indexdef like '%USING gist (geom)') as indexed
        from geometry_columns join pg_tables on tablename = f_table_name order by 1`);
      const kinds = [
        'contours MULTIPOLYGON',
        'features GEOMETRY',
        'map_features GEOMETRY',
        'result_rows POINT',
        'stations POINT',
        'track_sections LINESTRING',
        'walls LINESTRING',
      ];
      expect(columns).toEqual(kinds.map((kind) => ({ kind: `${kind} 4326`, indexed: true })));
      expect(await server.query('select kind from contours where not st_isvalid(geom)')).toEqual([]);
    });

    it("answer a GIS's own spatial query", async () => {
      const within = await server.query(`
        select p.properties ->> 'PIN' as pin from parcels p join alignments a using (study_id)
        where study_id = '${small.studyId}' and st_dwithin(p.geom::geography, a.geom::geography, 400 * 0.3048) order by 1`);
      expect(within.map(({ pin }) => pin)).toEqual(['middle', 'near', 'shop']);
    });

    it.each([
      `update result_rows set impact = 'none'`,
      `delete from result_rows where impact = 'severe'`,
      `update cluster_members set cluster = 'C0'`,
      `insert into walls (set_id, position, id, height_ft, status, absorptive, geom)
        select set_id, 9, id, 30, status, absorptive, geom from walls`,
      `delete from map_features`,
      `truncate contours`,
      `delete from result_sets`,
      `update runs set summary = null`,
      `delete from run_layers`,
      `update features set geom = null`,
      `insert into features select layer_id, position + 100000, properties, geom from features`,
    ])('refuse `%s`', async (statement) => {
      await expect(server.query(statement)).rejects.toThrow(/cannot be changed/);
    });
  });

  it('stay as they were, with their inputs, when the study is edited and run again', async () => {
    const { api } = server;
    const { study, files } = smallStudy();
    const { id } = await api.importStudy({ study, files });
    const first = await api.run(id);
    const [lon, lat] = lonLatOf(2000, 200);
    const routes = [`/studies/${id}/runs/${first.id}`, `${first.at}/receivers`, `${first.at}/trace?id=near`];
    const before = await Promise.all(routes.map((route) => api.get(route)));

    trackOf(study).services[0] = { train: 'express', dayTrains: 80, nightTrains: 12, peakHourTrains: 8 };
    await api.put(`/studies/${id}?revision=1`, study);
    const second = await api.run(id);
    await api.post(`/studies/${id}/files?revision=2`, formOf({ 'track.geojson': collection([lineAt(-300)]) }));

    expect(await Promise.all(routes.map((route) => api.get(route)))).toEqual(before);
    expect((await api.get(`${first.at}/probe?lon=${lon}&lat=${lat}`)).receiver.distanceFt).toBeCloseTo(200, 0);
    const { receivers } = await api.get(`${second.at}/receivers`);
    expect(receivers[0].projectDba - before[1].receivers[0].projectDba).toBeCloseTo(10 * Math.log10(2), 6);
    expect(trackOf(first.inputs.study).services[0].dayTrains).toBe(40);
    expect(first.waysideVersion).toBe((await api.get('/health')).version);
    expect(await api.get(`/studies/${id}/runs`)).toMatchObject([
      { number: 2, studyRevision: 2 },
      { number: 1, studyRevision: 1 },
    ]);
  });
});
