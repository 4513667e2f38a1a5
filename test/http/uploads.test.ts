import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { beforeAll, expect, it } from 'vitest';
import { sweep } from '../../db/unused.ts';
import { formOf } from '../support/api.ts';
import { onEachDatabase } from '../support/databases.ts';
import { expectLayers, gisFiles } from '../support/gis-files.ts';
import { describeWith } from '../support/needs.ts';
import { throughTown } from '../support/sample.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, lonLatOf, smallStudy, trackOf } from '../support/small-study.ts';

onEachDatabase('uploads', (database) => {
  const server = useServer({ database });
  const { files } = smallStudy();
  let track, parcels;
  beforeAll(async () => void ([track, parcels] = await server.api.upload(files)));
  const ask = (upload, question, body = {}) => server.api.post(`/uploads/${upload.id}/${question}`, body);

  it('says what each file holds', async () => {
    expect(parcels).toMatchObject({ name: 'parcels.geojson', sizeBytes: Buffer.byteLength(files['parcels.geojson']) });
    expect(parcels.inspection.layers).toMatchObject([
      { featureCount: 5, geometryType: 'Polygon', fields: ['PIN', 'CODE', 'address'] },
    ]);
    expect(await server.api.get(`/uploads/${parcels.id}`)).toEqual(parcels);
  });

  it('refuses an unreadable file, and keeps those sent with it', async () => {
    const form = formOf({
      'cut.geojson': files['parcels.geojson'].slice(0, 300),
      'voie é.geojson': files['track.geojson'],
    });
    const { uploads, refused } = await server.api.post('/uploads', form);
    expect(uploads.map(({ name }) => name)).toEqual(['voie é.geojson']);
    expect(refused).toEqual([{ name: 'cut.geojson', message: expect.stringMatching(/cut\.geojson.*ends too early/) }]);
    expect(await server.query(`select id from uploads where name = 'cut.geojson'`)).toHaveLength(0);
  });

  it('previews a layer and guesses its role', async () => {
    const preview = await ask(parcels, 'preview', { read: {} });
    expect(preview).toMatchObject({ featureCount: 5, geometryType: 'Polygon', guess: { role: 'parcels' } });
    [...lonLatOf(1000, 60), ...lonLatOf(3060, 1010)].forEach((value, i) =>
      expect(preview.bbox[i]).toBeCloseTo(value, 8),
    );
    expect(preview.columns).toMatchObject([
      { name: 'PIN', filled: 5, distinct: 5 },
      { name: 'CODE', filled: 5, distinct: 3 },
      { name: 'address', filled: 4, distinct: 4 },
    ]);
    expect((await ask(track, 'preview')).guess.role).toBe('alignment');
  });

  it('gives features by filter, by position and up to a limit', async () => {
    const ids = ({ features }) => features.map(({ id }) => id);
    const all = await ask(parcels, 'features');
    expect(all).toMatchObject({ type: 'FeatureCollection', total: 5 });
    expect(all.features[3]).toEqual({ type: 'Feature', id: 3, properties: {}, geometry: expect.any(Object) });
    const homes = await ask(parcels, 'features', { where: { code: [101] }, limit: 2, properties: true });
    expect([homes.total, ids(homes), homes.features[1].properties.PIN]).toEqual([3, [0, 1], 'middle']);
    expect(ids(await ask(parcels, 'features', { positions: [4, 1, 99] }))).toEqual([4, 1]);
  });

  it('lists land-use codes', async () => {
    const counts = async (body) =>
      (await ask(parcels, 'codes', body)).codes.map(({ code, count }) => `${code}:${count}`);
    expect((await counts({ column: 'CODE' })).sort()).toEqual(['101:3', '325:1', '900:1']);
    expect(await counts({ column: 'CODE', where: { PIN: ['near', 'far'] } })).toEqual(['101:2']);
  });

  it('reads a file in whichever CRS it is asked for, and in none unasked', async () => {
    const [table] = await server.api.upload({ 'sites.csv': 'id,x,y\na,500000,4427757.219\n' });
    const refusal = await server.api.send('POST', `/uploads/${table.id}/preview`, { read: {} });
    expect([refusal.status, refusal.body.message]).toEqual([400, expect.stringMatching(/sites\.csv.*crs/is)]);
    // 500,000 m east is a UTM zone's central meridian, and that northing is 40° N.
    for (const [crs, lon] of [
      ['EPSG:32616', -87],
      ['EPSG:32615', -93],
    ] as const) {
      const { coordinates } = (await ask(table, 'features', { read: { crs } })).features[0].geometry;
      expect(coordinates).toEqual([expect.closeTo(lon, 6), expect.closeTo(40, 6)]);
    }
  });

  it('suggests the CRS that puts a layer beside the others, and finds one by name', async () => {
    const [table] = await server.api.upload({ 'sites.csv': 'id,x,y\na,500000,4427757.219\n' });
    const suggestions = await ask(table, 'crs-suggestions', { near: [-87.01, 39.99, -86.99, 40.01] });
    expect(suggestions[0]).toMatchObject({
      name: expect.stringContaining('UTM zone 16N'),
      bbox: [-87, 40, -87, 40].map((degrees) => expect.closeTo(degrees, 3)),
    });
    const found = await server.api.get('/crs?search=massachusetts+mainland');
    expect(found).toContainEqual(expect.objectContaining({ crs: 'EPSG:2249', unit: 'US survey foot' }));
  });

  it('gives the rows of a table that has no geometry', async () => {
    const [table] = await server.api.upload({ 'speeds.csv': 'from,to,profile\n10+00,25+50,aerial\n' });
    expect(table.inspection).toMatchObject({ layers: [], tables: [{ fields: ['from', 'to', 'profile'] }] });
    expect((await ask(table, 'table')).rows).toEqual([{ from: '10+00', to: '25+50', profile: 'aerial' }]);
  });

  it("gives a GTFS route's alignment and its trains on a date", async () => {
    const starts = ['08:00', '08:30', '12:00', '23:00'];
    const tables = {
      'routes.txt': ['route_id,route_long_name,route_type', 'R,River Line,2'],
      'calendar_dates.txt': ['service_id,date,exception_type', 'S,20270315,1'],
      'stops.txt': ['stop_id,stop_name,stop_lat,stop_lon', 'A,A,40,-89', 'B,B,40,-88.9'],
      'shapes.txt': ['shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', 'P,40,-89,1', 'P,40,-88.9,2'],
      'trips.txt': ['route_id,service_id,trip_id,shape_id', ...starts.map((_, i) => `R,S,${i},P`)],
      'stop_times.txt': [
        'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
        ...starts.flatMap((time, i) => [`${i},${time}:00,${time}:00,A,1`, `${i},${time}:50,${time}:50,B,2`]),
      ],
    };
    const feed = zipSync(
      Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, strToU8(rows.join('\n'))])),
    );
    const [upload] = await server.api.upload({ 'feed.zip': feed });
    const [{ id, layer }] = upload.inspection.gtfs.routes;
    expect((await ask(upload, 'preview', { read: { layer } })).bbox).toEqual([-89, 40, -88.9, 40]);
    expect(await ask(upload, 'timetable', { route: id, date: '2027-03-15' })).toMatchObject({
      dayTrains: 3,
      nightTrains: 1,
      peakHourTrains: 2,
    });
  });

  it("takes a shapefile's loose parts as one file, by the name of the zip or of the .shp", async () => {
    const { study, files: sample } = throughTown();
    const parts = unzipSync(sample['parcels.zip']);
    // The record count is in bytes 4 to 7 of a .dbf.
    const featureCount = Buffer.from(parts['parcels.dbf']).readUInt32LE(4);
    expect(await server.api.upload(parts)).toMatchObject([
      { name: 'parcels.zip', inspection: { layers: [{ featureCount }] } },
    ]);

    study.layers = { parcels: { ...study.layers.parcels, file: 'gis/parcels.shp' } };
    delete sample['parcels.zip'];
    const stored = await server.api.importStudy({ study, files: { ...sample, ...parts } });
    expect(stored.layers).toContainEqual(expect.objectContaining({ file: 'gis/parcels.shp', featureCount }));
  });

  describeWith('shared', 'of awkward public files', () => {
    it.each(gisFiles())('reads $name as GDAL does', async ({ name, file, layers }) => {
      const [upload] = await server.api.upload({ [name]: readFileSync(file) });
      expectLayers(upload.inspection, layers);
      for (const expected of layers) {
        // Without a CRS, any will do to see the rest.
        const anyCrs =
          expected.crs || expected.bbox_wgs84 ? undefined : expected.bbox_native[0] < 0 ? 'EPSG:4326' : 'EPSG:2227';
        const { features } = await ask(upload, 'features', {
          read: { layer: expected.layer, crs: anyCrs },
          properties: true,
        });
        expect(features.filter(({ geometry }) => !geometry)).toHaveLength(expected.null_or_empty_geometries);
        const text = expected.non_ascii;
        if (text) expect(features[text.feature_index].properties[text.field]).toBe(text.value);
      }
    });
  });

  it.each([
    ['timetable', { route: 'R', date: '15/03/2027' }, /date must be a date, written as/],
    ['preview', { read: { layers: 'a' } }, /unknown key "layers".*Did you mean "layer"/],
    ['preview', { read: { layer: 'roads' } }, /no layer "roads"/],
    ['features', { limit: 50_001 }, /limit is 50001, but must be at most 50000/],
    ['features', { where: { KODE: 1 } }, /no column "KODE"/],
    ['codes', {}, /column is missing/],
    ['codes', { column: 'USE' }, /"USE"/],
  ])('refuses %s with %j', async (question, body, message) => {
    const reply = await server.api.send('POST', `/uploads/${parcels.id}/${question}`, body);
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringMatching(message)]);
  });

  it('makes a study of uploads, replaces one, and takes the old one back', async () => {
    const { api } = server;
    const { study } = smallStudy();
    const created = await api.post(`/studies?uploads=${track.id},${parcels.id}`, study);
    expect(created.missingFiles).toEqual([]);
    expect(created.layers.map(({ uploadId }) => uploadId)).toEqual([parcels.id, track.id]);
    const distanceFt = async () =>
      (await api.get(`${(await api.run(created.id)).at}/receivers`)).receivers[0].distanceFt;

    const [moved] = await api.upload({ 'track.geojson': collection([lineAt(-100)]) });
    await api.put(`/studies/${created.id}?revision=1&uploads=${moved.id}`, study);
    expect(await distanceFt()).toBeCloseTo(160, 0);
    await api.put(`/studies/${created.id}?revision=2&uploads=${track.id}`, study);
    expect(await distanceFt()).toBeCloseTo(60, 0);
  });

  it('takes all of the uploads or none', async () => {
    const { api } = server;
    const { study } = smallStudy();
    const { id } = await api.post(`/studies?uploads=${track.id},${parcels.id}`, study);
    const [good, bad] = await api.upload({
      'parcels.geojson': files['parcels.geojson'],
      'track.geojson': files['parcels.geojson'],
    });
    const before = await server.stored();
    const put = (ids) => api.send('PUT', `/studies/${id}?revision=1&uploads=${ids}`, study);
    expect(await put([good.id, bad.id])).toMatchObject({
      status: 400,
      body: { message: expect.stringMatching(/track\.geojson.*line/) },
    });
    expect(await put([good.id, randomUUID()])).toMatchObject({
      status: 404,
      body: { message: expect.stringMatching(/upload the file again/) },
    });
    expect(await put([good.id, parcels.id])).toMatchObject({
      status: 400,
      body: { message: expect.stringMatching(/Two files are named parcels/) },
    });
    expect(await server.stored()).toEqual(before);
  });

  it('stores a file of several chunks byte for byte, and inspects it on demand', async () => {
    const small = smallStudy();
    const padding = randomBytes(4_500_000).toString('hex');
    small.files['track.geojson'] = small.files['track.geojson'].replace('{', `{"padding":"${padding}",`);
    const stored = await server.api.importStudy(small);
    const { uploadId, sha256 } = stored.layers.find(({ role }) => role === 'alignment');
    expect(sha256).toBe(createHash('sha256').update(small.files['track.geojson']).digest('hex'));
    const [kept] = await server.query(`
      select count(*)::int as chunks, encode(sha256(string_agg(bytes, '' order by position)), 'hex') as sha256
      from upload_chunks where upload_id = '${uploadId}'`);
    expect(kept).toEqual({ chunks: 3, sha256 });
    expect((await server.api.get(`/uploads/${uploadId}`)).inspection.layers[0].geometryType).toBe('LineString');
  });

  it("keeps an upload when another study that uses it is deleted, and deletes that study's own", async () => {
    const { api } = server;
    const { study } = smallStudy();
    const kept = await api.post(`/studies?uploads=${track.id},${parcels.id}`, study);
    const [own] = await api.upload({ 'own.geojson': files['track.geojson'] });
    trackOf(study).alignment.file = own.name;
    const doomed = await api.post(`/studies?uploads=${own.id},${parcels.id}`, study);
    await api.run(doomed.id);
    expect((await api.send('DELETE', `/studies/${doomed.id}`)).status).toBe(204);
    expect((await api.send('GET', `/uploads/${own.id}`)).status).toBe(404);
    expect((await api.get(`${(await api.run(kept.id)).at}/receivers`)).total).toBe(5);
  });

  it('drops an upload that no study has used for 7 days', async () => {
    const { api, service } = server;
    await api.post(`/studies?uploads=${track.id}`, smallStudy().study);
    const [old, young] = await api.upload({
      'old.geojson': files['track.geojson'],
      'young.geojson': files['track.geojson'],
    });
    await server.query(`update uploads set used_at = now() - interval '7 days 1 hour'`);
    await server.query(`update uploads set used_at = now() - interval '6 days 23 hours' where id = '${young.id}'`);
    await sweep({ db: service.db, kind: service.databaseKind });
    const statuses = [old, young, track].map(async ({ id }) => (await api.send('GET', `/uploads/${id}`)).status);
    expect(await Promise.all(statuses)).toEqual([404, 200, 200]);
  });
});
