import { expect, it, onTestFinished } from 'vitest';
import { buildApp } from '../../server/http/app.ts';
import { openService } from '../../server/service/service.ts';
import { DEFAULT_SETTINGS } from '../../server/settings.ts';
import { apiAt } from '../support/api.ts';
import { freshDatabase } from '../support/databases.ts';
import { describeWith } from '../support/needs.ts';
import { queryAt } from '../support/postgres.ts';
import { throughTown } from '../support/sample.ts';
import { collection, lineAt, smallStudy, squareAt, trackOf } from '../support/small-study.ts';
import { fingerprint } from './stored-run.ts';

/** Runs one study under each of some settings, and gives what each run stored. */
async function runsUnder(input, ...allSettings) {
  const { location, drop } = await freshDatabase('postgresql');
  onTestFinished(drop);
  const query = (statement) => queryAt(location.url, statement);
  const prints = [];
  let id;
  for (const settings of allSettings) {
    const service = await openService(location, { ...DEFAULT_SETTINGS, ...settings });
    const app = await buildApp(service);
    try {
      const api = apiAt(await app.listen({ port: 0, host: '127.0.0.1' }));
      id ??= (await api.importStudy(input)).id;
      prints.push(await fingerprint(query, await api.run(id)));
    } finally {
      await app.close();
      await service.close();
    }
  }
  expect(await query('select from stretches union all select from run_plans')).toEqual([]);
  return { prints, query };
}

describeWith('postgres', 'a large run', () => {
  it('is split only once a worker is there to help', async () => {
    const { location, drop } = await freshDatabase('postgresql');
    onTestFinished(drop);
    const service = await openService(location, { ...DEFAULT_SETTINGS, threads: 1 });
    const app = await buildApp(service);
    onTestFinished(() => app.close().then(service.close));
    await queryAt(
      location.url,
      `create table seen (number int);
       create rule watch as on insert to stretches do also insert into seen values (new.number)`,
    );
    const { study, files } = smallStudy();
    const homes = Array.from({ length: 4001 }, (_, i) => squareAt(70 * (i % 40), 3000 + 70 * Math.floor(i / 40), 60));
    files['parcels.geojson'] = collection(...homes.map((geometry, i) => [geometry, { PIN: `p${i}`, CODE: '101' }]));
    const api = apiAt(await app.listen({ port: 0, host: '127.0.0.1' }));
    const { id } = await api.importStudy({ study, files });
    const stretchesOfRun = () => api.run(id).then(() => queryAt(location.url, 'select from seen'));
    expect(await stretchesOfRun()).toHaveLength(0);
    onTestFinished((await openService(location, { ...DEFAULT_SETTINGS, threads: 1 }, 'worker')).close);
    expect(await stretchesOfRun()).toHaveLength(2);
  });
});

describeWith('postgres', 'a split run stores what a whole one does', () => {
  it('in the sample town, with every method, contour and cluster', async () => {
    const { prints } = await runsUnder(throughTown(), { stretchSites: 50_000 }, { stretchSites: 170, threads: 2 });
    expect(prints[0].results.count).toBeGreaterThan(3 * 170);
    expect(prints[1]).toEqual(prints[0]);
  });

  it('where a receiver needs buildings beyond the margin of its stretch', async () => {
    const { study, files } = smallStudy();
    // The homes stand beside one slow track, and hear another over a terrace that is 8,000 ft off.
    const far = { ...trackOf(study), name: 'far', alignment: { file: 'far.geojson' } };
    study.alternatives[0].tracks = [
      { ...trackOf(study), speedMph: 40 },
      { ...far, speedMph: 40 },
    ];
    study.layers.buildings = { file: 'buildings.geojson' };
    const homes = Array.from({ length: 25 }, (_, i) => [squareAt(1000 + 70 * i, 300), { PIN: `p${i}`, CODE: '101' }]);
    const terrace = Array.from({ length: 60 }, (_, i) => [squareAt(-9000 + 400 * i, 8000, 380), { heightFt: 60 }]);
    const { prints, query } = await runsUnder(
      {
        study,
        files: {
          ...files,
          'far.geojson': collection([lineAt(9000, -12_000, 16_000)]),
          'parcels.geojson': collection(...homes, [null, { PIN: 'nowhere', CODE: '101' }]),
          'buildings.geojson': collection(...terrace),
        },
      },
      { stretchSites: 50_000 },
      { stretchSites: 10, threads: 1 },
    );
    expect(prints[1]).toEqual(prints[0]);
    const rows = await query(`select working->'paths'->1->>'rowCount' as count from results where id = 'p0'`);
    expect(rows).toEqual([{ count: '1' }, { count: '1' }]);
  });
});
