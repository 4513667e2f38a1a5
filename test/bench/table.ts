// Scrolls the table of receivers in Chromium, on PostgreSQL. Arguments: scenes.
import { apiAt, studyOnDisk } from '../support/api.ts';
import { launchBrowser, mapSettles, openPage, snap } from '../support/browser.ts';
import { serveProcess } from '../support/cli.ts';
import { startOwnPostgres } from '../support/own-postgres.ts';
import { freshServerDatabase } from '../support/postgres.ts';
import { quantile, report, scenes } from './measure.ts';

// Text, because tsx would add helpers to a function that the page does not have.
const SCROLL = `(async () => {
  const grid = document.querySelector('.receivers');
  const frames = [];
  for (let last = await new Promise(requestAnimationFrame); frames.length < 600; ) {
    grid.scrollTop += 60;
    const now = await new Promise(requestAnimationFrame);
    const rows = grid.querySelectorAll('[aria-rowindex]');
    const reachPx = rows[rows.length - 1]?.getBoundingClientRect().bottom ?? 0;
    frames.push({ ms: now - last, isShort: reachPx < grid.getBoundingClientRect().bottom });
    last = now;
  }
  return frames;
})()`;

for (const { name, title, study } of scenes('100', 'san-jose-ca')) {
  const server = await startOwnPostgres();
  const service = await serveProcess((await freshServerDatabase(server.url)).location, { flags: ['--no-sample'] });
  const browser = await launchBrowser();
  try {
    console.log(`\nScrolling the table, ${title}`);
    const api = apiAt(service.url);
    const { id } = await api.importStudy(studyOnDisk(study));
    await api.run(id);
    const { page } = await openPage(browser, `${service.url}/?study=${id}`, { deviceScaleFactor: 1 });
    await page.locator('.receivers [aria-rowindex="2"]').waitFor();
    await mapSettles(page);
    const frames = await page.evaluate(SCROLL);
    const timesMs = frames.map(({ ms }) => ms);
    report('A frame, median', quantile(timesMs, 0.5), 'ms');
    report('A frame, p95', quantile(timesMs, 0.95), 'ms');
    report(`Frames with rows missing, of ${frames.length}`, frames.filter(({ isShort }) => isShort).length, '');
    await snap(page, `table-${name}`);
  } finally {
    await browser.close();
    await service.stop();
    await server.drop();
  }
}
