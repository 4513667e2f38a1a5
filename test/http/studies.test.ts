import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { saveStudy } from '../../server/service/save-study.ts';
import { formOf, until } from '../support/api.ts';
import { useScratch } from '../support/scratch.ts';
import { onEachDatabase } from '../support/databases.ts';
import { ROOT } from '../support/needs.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, smallStudy, trackOf, writeStudy } from '../support/small-study.ts';
import { BAD_STUDIES, spoiled } from '../support/bad-studies.ts';

const NO_ID = '00000000-0000-4000-8000-000000000000';

onEachDatabase('studies', (database) => {
  const server = useServer({ database });
  const scratch = useScratch();
  const refused = (status, message) => ({ status, body: { message: expect.stringMatching(message) } });

  it('takes a document first and its files later, and runs only once they are all there', async () => {
    const { api } = server;
    const { study, files } = smallStudy();
    const { id, missingFiles } = await api.post('/studies', study);
    expect(missingFiles).toEqual(['parcels.geojson', 'track.geojson']);
    const half = await api.post(
      `/studies/${id}/files?revision=1`,
      formOf({ 'track.geojson': files['track.geojson'], 'notes.txt': 'x' }),
    );
    expect(half).toMatchObject({ revision: 2, missingFiles: ['parcels.geojson'], unusedFiles: ['notes.txt'] });
    expect(await api.send('POST', `/studies/${id}/runs`)).toMatchObject(refused(400, /not uploaded: parcels\.geojson/));
    await api.post(`/studies/${id}/files?revision=2`, formOf({ 'parcels.geojson': files['parcels.geojson'] }));
    expect(await api.run(id)).toMatchObject({ number: 1, studyRevision: 3, status: 'done' });
    expect(await api.get('/studies')).toContainEqual(
      expect.objectContaining({ id, name: 'Small', alternatives: ['Build'] }),
    );
  });

  it('takes a layer as an upload, never as a path', async () => {
    const onDisk = smallStudy();
    writeStudy(scratch('on-disk'), onDisk);
    const { study } = onDisk;
    study.layers.parcels.file = scratch('on-disk', 'parcels.geojson');
    trackOf(study).alignment.file = `${server.url}/api/health`;
    const stored = await server.api.post('/studies', study);
    expect(stored.layers).toEqual([]);
    expect(stored.missingFiles).toHaveLength(2);
    expect(await server.api.send('POST', '/studies/import', formOf({}, study))).toMatchObject(
      refused(400, /not uploaded/),
    );
  });

  it('reads a study file saved as UTF-16', async () => {
    const { study, files } = smallStudy();
    const saved = Buffer.from(`\ufeff${JSON.stringify({ ...study, name: 'San José' })}`, 'utf16le');
    expect((await server.api.post('/studies/import', formOf(files, saved))).name).toBe('San José');
    const headers = { 'content-type': 'application/json' };
    expect((await server.api.send('POST', '/studies', undefined, { body: saved, headers })).body.name).toBe('San José');
  });

  it('lets exactly one of several saves of the same revision through', async () => {
    const { api } = server;
    const { id, study } = await api.importStudy(smallStudy());
    const replies = await Promise.all(
      [0, 1, 2, 3, 4, 5].map((i) =>
        i % 2
          ? api.send('PUT', `/studies/${id}?revision=1`, { ...study, name: `Editor ${i}` })
          : api.send(
              'POST',
              `/studies/${id}/files?revision=1`,
              formOf({ 'track.geojson': collection([lineAt(-i)]) }, { ...study, name: `Editor ${i}` }),
            ),
      ),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
    expect(replies.find(({ status }) => status === 409).body.message).toMatch(/Someone else has changed.*Reload/);
    expect(await api.get(`/studies/${id}`)).toEqual(replies.find(({ status }) => status === 200).body);
    expect(
      await server.query(
        'select id from layers except select layer_id from study_layers except select layer_id from run_layers',
      ),
    ).toEqual([]);
  });

  it('refuses a save that does not say which revision it edited', async () => {
    const { id, study } = await server.api.importStudy(smallStudy());
    expect(await server.api.send('PUT', `/studies/${id}`, study)).toMatchObject(refused(400, /revision is missing/));
  });

  it('keeps stations where they were when the track is drawn again the other way', async () => {
    const { api } = server;
    const { id } = await api.importStudy(smallStudy());
    await api.post(
      `/studies/${id}/files?revision=1`,
      formOf({ 'track.geojson': collection([lineAt(0, 4000, -500)]) }, smallStudy().study),
    );
    const { receivers } = await api.get(`${(await api.run(id)).at}/receivers`);
    // The nearest parcel's front runs from 1,000 to 1,060 ft along the track as it was first drawn.
    expect(receivers[0]).toMatchObject({ side: 'left', station: expect.stringMatching(/^10\+([0-5]\d|60)$/) });
  });

  it('deletes a study with everything that it stored', async () => {
    const before = await server.stored();
    const { id } = await server.api.importStudy(smallStudy());
    await server.api.run(id);
    expect((await server.api.send('DELETE', `/studies/${id}`)).status).toBe(204);
    expect(await server.api.send('GET', `/studies/${id}`)).toMatchObject(refused(404, /no such study/));
    expect(await server.stored()).toEqual(before);
  });

  describe('bad input', () => {
    it.each(Object.keys(BAD_STUDIES))(
      '%s is refused, whether new or as a change, and nothing is stored',
      async (fault) => {
        const { api } = server;
        const { study, files, message } = spoiled(fault);
        const { id } = await api.importStudy(smallStudy());
        const before = await server.stored();
        expect(await api.send('POST', '/studies/import', formOf(files, study))).toMatchObject(refused(400, message));
        expect(await api.send('POST', `/studies/${id}/files?revision=1`, formOf(files, study))).toMatchObject(
          refused(400, message),
        );
        expect(await server.stored()).toEqual(before);
      },
    );

    it.each([
      ['GET', '/studies/7', undefined, 400, /studyId is not an id/],
      ['POST', `/studies/${NO_ID}/runs`, undefined, 404, /no such study/],
      ['GET', `/studies/${NO_ID}/runs/${NO_ID}`, undefined, 404, /no such run/],
      ['GET', '/nothing', undefined, 404, /openapi\.json/],
      ['POST', '/studies', [], 400, /must be an object/],
      ['POST', '/studies/import', {}, 400, /multipart/],
      ['POST', '/studies/import', formOf({ a: 'b' }), 400, /document is missing/],
      ['POST', '/uploads', formOf({}), 400, /holds no file/],
      [
        'POST',
        '/uploads',
        formOf(Object.fromEntries(Array.from({ length: 101 }, (_, i) => [i, 'x']))),
        400,
        /at most 100 files/,
      ],
    ])('%s %s is answered with its cause', async (method, route, body, status, message) => {
      expect(await server.api.send(method, route, body)).toMatchObject(refused(status, message));
    });

    it.each([
      ['{"version": 1,\n "name": "a",}', /line 2, column \d+.*comma/],
      ['{"version": 1, "name": "a", "name": "b"}', /"name" is also on line 1/],
      ['', /must be an object/],
    ])('a body of %j is refused', async (body, message) => {
      const headers = { 'content-type': 'application/json' };
      expect(await server.api.send('POST', '/studies', undefined, { body, headers })).toMatchObject(
        refused(400, message),
      );
    });
  });

  describe('an import that does not finish', () => {
    const PART = '--b\r\ncontent-disposition: form-data; name="files"; filename="track.geojson"\r\n\r\n';
    const open = (route, headers = {}) =>
      request(`${server.url}/api${route}`, {
        method: 'POST',
        headers: { 'content-type': 'multipart/form-data; boundary=b', ...headers },
      }).on('error', () => {});
    const answerOf = (sending) =>
      new Promise((resolve) =>
        sending.on('response', async (response) => {
          resolve({ status: response.statusCode, body: JSON.parse((await response.toArray()).join('')) });
          sending.destroy();
        }),
      );

    it('is refused from its length alone, when that is over the limit', async () => {
      const sending = open('/uploads', { 'content-length': 1100 * 2 ** 20 });
      sending.write(PART);
      expect(await answerOf(sending)).toMatchObject(refused(413, /over the limit of 1 GB.*clip/));
    });

    it('is refused when its form is cut short', async () => {
      const before = await server.stored();
      expect(await answerOf(open('/uploads').end(`${PART}{"type":`))).toMatchObject(
        refused(400, /cut short.*Send it again/),
      );
      expect(await server.stored()).toEqual(before);
    });

    it('leaves the study as it was when the client goes away while its file is being stored', async () => {
      const { api, query } = server;
      const { id } = await api.importStudy(smallStudy());
      const before = await server.stored();
      const parcels = Array.from({ length: 12_000 }, (_, i) => [
        { type: 'Point', coordinates: [-89 + i * 1e-6, 40.001] },
        { PIN: `p${i}`, CODE: '101' },
      ]);
      const cancel = new AbortController();
      const sending = api.send(
        'POST',
        `/studies/${id}/files?revision=1`,
        formOf({ 'parcels.geojson': collection(...parcels) }),
        { signal: cancel.signal },
      );
      const newLayers = () => query('select id from layers where feature_count = 12000');
      await until(async () => (await newLayers()).length, 100, 0);
      cancel.abort();
      await expect(sending).rejects.toThrow(/abort/);
      await expect.poll(server.stored, { timeout: 30_000 }).toEqual(before);
    });

    it('leaves the study as it was when a file cannot be stored', async () => {
      const { study, files } = smallStudy();
      writeStudy(scratch('failing'), { study, files });
      const before = await server.stored();
      await server.query(`alter table study_layers add constraint fails check (role <> 'alignment') not valid`);
      const saving = saveStudy(server.service, {
        study,
        files: Object.keys(files).map((name) => ({ name, path: scratch('failing', name) })),
      });
      await expect(
        saving.finally(() => server.query('alter table study_layers drop constraint fails')),
      ).rejects.toThrow(/"fails"/);
      expect(await server.stored()).toEqual(before);
    });
  });

  describe('the service', () => {
    it('reports its health, version and database', async () => {
      const { version } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'));
      expect(await server.api.get('/health')).toEqual({ status: 'ok', version, database });
    });

    it('describes every route in OpenAPI, with no dangling reference', async () => {
      const document = await server.api.get('/openapi.json');
      expect(document.openapi).toBe('3.1.0');
      const operations = Object.entries(document.paths).flatMap(([route, methods]) =>
        Object.entries(methods).map(([method, operation]) => ({ ...operation, route, name: `${method} ${route}` })),
      );
      expect(operations.map(({ name }) => name)).toEqual(
        expect.arrayContaining([
          'post /api/studies',
          'post /api/uploads',
          'put /api/studies/{studyId}',
          'post /api/studies/{studyId}/runs',
        ]),
      );
      for (const { name, route, summary, parameters = [], responses } of operations) {
        expect(summary, name).toBeTruthy();
        expect(Object.keys(responses).join(), name).toMatch(/^2\d\d/);
        const inPath = parameters.filter((each) => each.in === 'path').map((each) => `{${each.name}}`);
        expect(inPath, name).toEqual(route.match(/\{\w+\}/g) ?? []);
      }
      const targets = [...JSON.stringify(document).matchAll(/"\$ref":"#\/([^"]+)"/g)].map(([, target]) => target);
      expect(targets).toContain('components/schemas/Receiver');
      for (const target of targets) expect(document).toHaveProperty(target.split('/'));
    });

    it('answers no other site, since there is no login', async () => {
      const statusWith = (headers) =>
        new Promise((resolve) =>
          request(`${server.url}/api/studies`, { headers }, (response) => resolve(response.resume().statusCode)).end(),
        );
      expect(await statusWith({ origin: server.url })).toBe(200);
      expect(await statusWith({ origin: 'https://elsewhere.example' })).toBe(403);
      expect(await statusWith({ host: 'elsewhere.example' })).toBe(403);
    });
  });
});
