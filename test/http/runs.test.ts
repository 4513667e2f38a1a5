import { expect, it } from 'vitest';
import { compact } from '../../db/unused.ts';
import { onEachDatabase } from '../support/databases.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, lonLatOf, smallStudy, squareAt, trackOf } from '../support/small-study.ts';
import { layersOf, tileAt } from '../support/tiles.ts';

onEachDatabase('runs and what-ifs', (database) => {
  const server = useServer({ database });

  it('deletes a run and takes back its space, but never its number', async () => {
    const { api, query, service } = server;
    const { study, files } = smallStudy();
    const homes = Array.from({ length: 600 }, (_, i) => [
      squareAt(6 * i, 100 + (i % 9) * 70),
      { PIN: `p${i}`, CODE: '101' },
    ]);
    const { id } = await api.importStudy({ study, files: { ...files, 'parcels.geojson': collection(...homes) } });
    const bytes = async () => (await query(`select pg_table_size('result_rows')::int as n`))[0].n;
    const [kept, doomed] = [await api.run(id), await api.run(id)];
    const ofTwo = await bytes();
    expect((await api.send('DELETE', `/studies/${id}/runs/${doomed.id}`)).status).toBe(204);
    expect((await api.send('GET', `${doomed.at}/receivers`)).status).toBe(404);
    const third = await api.run(id);
    expect(third.number).toBe(3);

    await api.post(`/studies/${id}/comments`, {
      text: 'Why?',
      runId: third.id,
      alternativeId: 'build',
      receiverId: 'p1',
      view: '',
    });
    const { status, body } = await api.send('DELETE', `/studies/${id}/runs/${third.id}`);
    expect([status, body.message]).toEqual([409, 'Run 3 is kept: it has 1 review comment.']);
    await api.send('DELETE', `/studies/${id}/runs/${kept.id}`);
    if (database === 'embedded') expect(await bytes()).toBeLessThan(1.1 * ofTwo);
    // On a server, another test's open transaction may still hold the deleted rows.
    await expect.poll(() => compact(service.db).then(bytes), { timeout: 60_000 }).toBeLessThan(0.6 * ofTwo);
    expect((await api.get(`${third.at}/receivers`)).total).toBe(600);
  });

  it('answers a what-if with the totals and the map that a run then gives, and stores nothing', async () => {
    const { api } = server;
    const { study, files } = smallStudy();
    const { id } = await api.importStudy({ study, files });
    const [wall] = await api.upload({ 'walls.geojson': collection([lineAt(20, 1200, 4000), { heightFt: 16 }]) });
    const ask = (uploads = '') => api.post(`/studies/${id}/what-ifs${uploads}`, study);
    const before = await server.stored();
    const [unedited] = (await ask()).alternatives;
    trackOf(study).speedMph = 110;
    study.alternatives[0].barriers = { file: 'walls.geojson' };
    expect((await api.send('POST', `/studies/${id}/what-ifs`, study)).body.message).toMatch(/not uploaded: walls/);
    const answer = await ask(`?uploads=${wall.id}`);
    expect(await server.stored()).toEqual(before);

    await api.put(`/studies/${id}?revision=1&uploads=${wall.id}`, study);
    const run = await api.run(id);
    expect(answer.alternatives[0].totals).toEqual(run.summary.alternatives[0].totals);
    expect(answer.alternatives[0].totals).not.toEqual(unedited.totals);
    for (const [zoom, layer] of [
      [11, 'dots'],
      [14, 'sites'],
    ]) {
      const tile = `tiles/${tileAt(lonLatOf(1500, 300), zoom).join('/')}.mvt`;
      const ours = layersOf(await api.get(`/studies/${id}/what-ifs/${answer.id}/alternatives/build/${tile}`));
      const stored = layersOf(await api.get(`${run.at}/${tile}`));
      expect(stored[layer].length).toBeGreaterThan(0);
      for (const name of [layer, 'track', 'walls']) expect(ours[name]).toEqual(stored[name]);
      expect(stored.contours).toEqual(expect.arrayContaining(ours.contours));
    }
    expect((await api.send('GET', `/studies/${id}/what-ifs/${id}/alternatives/build/tiles/0/0/0.mvt`)).status).toBe(
      404,
    );
  });
});
