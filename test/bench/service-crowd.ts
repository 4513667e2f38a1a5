// Residents on a published page while runs go on, for service.ts.
import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { placesFile } from '../../server/publish/public-data.ts';
import { seededRandom } from '../support/random.ts';
import { quantile, report, timed } from './measure.ts';

const CLIENTS = 200;
const SECONDS = 60;
const TILE_BYTES = 30_000;

/** Each looks up an address and draws four tiles every second or so, with nothing cached. People are far slower. */
export async function measureCrowd(api, url, studyId, run, isTarget) {
  const publication = { runId: run.id, slug: 'crowd', settings: {} };
  report('Publishing', (await timed(() => api.put(`/studies/${studyId}/publication`, publication)))[0], 's');
  const { edition } = await api.get('/public/crowd/site.json');
  const mapBytes = (await api.get(`/public/crowd/${edition}-map.pmtiles`)).length;
  let placeCount = 1;
  while ((await api.send('GET', `/public/crowd/${edition}-${placesFile(placeCount * 2)}`)).status === 200)
    placeCount *= 2;

  const agent = new Agent({ keepAlive: true });
  let [requests, errors, isOver] = [0, 0, false];
  const fetchFile = (name, headers = {}) =>
    new Promise((resolve) => {
      requests++;
      const options = { agent, headers: { 'accept-encoding': 'gzip', ...headers } };
      get(`${url}/api/public/crowd/${name}`, options, (response) => {
        if (response.statusCode >= 300) errors++;
        response.resume().on('close', resolve);
      }).on('error', () => resolve(errors++));
    });
  const [lookUpsMs, visitsMs] = [[], []];
  async function resident(random) {
    await sleep(5000 * random());
    const opening = () =>
      Promise.all(['site.json', `${edition}-en.json`, `${edition}-streets.json`].map((name) => fetchFile(name)));
    visitsMs.push(1000 * (await timed(opening))[0]);
    while (!isOver) {
      const [seconds] = await timed(() => fetchFile(`${edition}-${placesFile(Math.floor(placeCount * random()))}`));
      lookUpsMs.push(1000 * seconds);
      for (let tile = 0; tile < 4; tile++) {
        const first = Math.floor((mapBytes - TILE_BYTES) * random());
        await fetchFile(`${edition}-map.pmtiles`, { range: `bytes=${first}-${first + TILE_BYTES}` });
      }
      await sleep(500 + 1000 * random());
    }
  }
  async function analyst() {
    while (!isOver) await api.run(studyId);
  }
  const all = [analyst(), ...Array.from({ length: CLIENTS }, (_, i) => resident(seededRandom(7919 * (i + 50))))];
  await sleep(1000 * SECONDS);
  isOver = true;
  await Promise.all(all);
  agent.destroy();
  report(`Errors in ${requests} requests of ${CLIENTS} clients, during runs`, errors, '', 0);
  report('Opening the page with its list of addresses, p95', quantile(visitsMs, 0.95), 'ms');
  report('An address look-up, p95', quantile(lookUpsMs, 0.95), 'ms', isTarget ? 100 : undefined);
}
