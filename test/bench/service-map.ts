// The measures of a stored run's map, for service.ts.
import { layersOf, tileAt } from '../support/tiles.ts';
import { quantile, report, timed } from './measure.ts';

const MOST_TILES_A_ZOOM = 12;

async function allReceivers(api, at, filter) {
  const all = [];
  for (let total = 1; all.length < total;) {
    const page = await api.get(`${at}/receivers?${filter}&limit=5000&offset=${all.length}`);
    all.push(...page.receivers);
    total = page.total;
  }
  return all;
}

/** Every tile with an impacted home up to zoom 13, and beyond that the fullest. */
export async function measureTiles(api, at, isTarget) {
  const homes = await allReceivers(api, at, 'impact=severe,moderate&counted=true');
  const [routes, firstMs] = [[], []];
  let [mostBytes, missing] = [0, 0];
  for (let zoom = 0; zoom <= 17; zoom++) {
    const counts = new Map();
    for (const { lon, lat } of homes) {
      const tile = tileAt([lon, lat], zoom).join('/');
      counts.set(tile, (counts.get(tile) ?? 0) + 1);
    }
    const fullest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, zoom > 13 ? MOST_TILES_A_ZOOM : undefined);
    for (const [tile, count] of fullest) {
      routes.push(`${at}/tiles/${tile}.mvt`);
      const [seconds, bytes] = await timed(() => api.get(routes.at(-1)));
      firstMs.push(1000 * seconds);
      mostBytes = Math.max(mostBytes, bytes.length);
      const { dots = [], sites = [] } = layersOf(bytes);
      const drawn = [...dots, ...sites].filter(({ impact }) => impact === 'severe' || impact === 'moderate');
      missing += Math.max(0, count - drawn.reduce((sum, { sites = 1 }) => sum + sites, 0));
    }
  }
  const cachedMs = [];
  for (const route of routes) cachedMs.push(1000 * (await timed(() => api.get(route)))[0]);
  report(`Largest of ${routes.length} tiles, uncompressed`, mostBytes / 1000, 'kB', 500);
  report('Impacted homes missing from them', missing, '', 0);
  report('A tile, first time, p95', quantile(firstMs, 0.95), 'ms');
  report('A tile, cached, p95', quantile(cachedMs, 0.95), 'ms', isTarget ? 50 : undefined);
}

export async function measureTable(api, at) {
  const page = (offset) => timed(() => api.get(`${at}/receivers?sort=impact&order=desc&limit=200&offset=${offset}`));
  const [firstS, { total }] = await page(0);
  const laterMs = [];
  for (let i = 1; i < 50; i++) laterMs.push(1000 * (await page(Math.floor((total * i) / 50)))[0]);
  report('The table, sorted: its first page', 1000 * firstS, 'ms');
  report('Any other page, p95', quantile(laterMs, 0.95), 'ms');
}
