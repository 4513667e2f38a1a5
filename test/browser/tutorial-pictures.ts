// Follows docs/tutorial.md in a browser, and takes its pictures: npm run build, then npx tsx on this file.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  button,
  chooseFiles,
  field,
  launchBrowser,
  mapSettles,
  openPage,
  runStudy,
  shownTotals,
  showPanel,
} from '../support/browser.ts';
import { serveProcess } from '../support/cli.ts';

const inRoot = (name) => path.join(import.meta.dirname, '..', '..', name);
const folder = mkdtempSync(path.join(tmpdir(), 'wayside-tutorial-'));
const [service, browser] = await Promise.all([serveProcess({ folder }, { flags: ['--no-sample'] }), launchBrowser()]);
try {
  const { page, faults } = await openPage(browser, service.url, {
    deviceScaleFactor: 1,
    viewport: { width: 1280, height: 800 },
  });
  const panel = page.getByRole('complementary');
  async function picture(name) {
    await mapSettles(page);
    await page.screenshot({ path: inRoot(`docs/tutorial/${name}.png`) });
  }

  await button(page, 'New study').click();
  const files = ['parcels.zip', 'buildings.zip', 'through-town.geojson'].map((name) => inRoot(`data/sample/${name}`));
  await chooseFiles(page, button(page, 'Choose files'), files);
  await button(page, 'Add as parcels').waitFor();
  await picture('layers');
  for (const role of ['parcels', 'buildings', 'alignment']) await button(page, `Add as ${role}`).click();

  await showPanel(page, 'Land use');
  await field(panel, 'Existing Ldn').fill('52');
  await field(panel, 'Existing Leq').fill('50');
  await button(page, /^Accept \d+ suggestions/).click();
  await picture('land-use');

  await showPanel(page, 'Tracks');
  await field(panel, 'Speed').fill('150');
  await field(page, 'Add a service').selectOption({ label: 'New: High-speed electric (2 power units, 10 cars)' });
  for (const [label, trains] of [
    ['Day trains', '40'],
    ['Night trains', '6'],
  ])
    await field(panel, label).fill(trains);
  await page.keyboard.press('Tab');
  await page.keyboard.type('4');
  await runStudy(page, 1);
  console.log('At 150 mph:', await shownTotals(page));
  await picture('results');

  await button(page.getByRole('group', { name: 'Totals' }), /^Moderate/).click();
  await page
    .getByRole('grid', { name: 'Receivers' })
    .getByRole('row', { name: /^Moderate/ })
    .nth(3)
    .click();
  await page.locator('.verdict').waitFor();
  await picture('trace');
  await showPanel(page, 'Results');
  await button(page.getByRole('group', { name: 'Totals' }), /^Moderate/).click();

  await showPanel(page, 'Tracks');
  await field(panel, 'Speed').fill('110');
  await button(page, 'What if?').click();
  await button(page, 'Show the whole study').click();
  await page.locator('.what-if[aria-busy=false]').waitFor();
  console.log(await page.locator('.what-if').innerText());
  await picture('what-if');
  await button(page, 'Update results').click();
  await showPanel(page, 'Results');
  await page.locator('option:checked', { hasText: 'Run 2,' }).waitFor({ state: 'attached' });

  await showPanel(page, 'Mitigate');
  await button(page, 'Design walls').click();
  await button(page, /^Adopt/).waitFor();
  await picture('walls');
  await button(page, /^Adopt/).click();
  await showPanel(page, 'Results');
  await page.locator('option:checked', { hasText: 'Run 3,' }).waitFor({ state: 'attached' });
  console.log('With walls:', await shownTotals(page), faults);
} finally {
  await Promise.all([browser.close(), service.stop()]);
  rmSync(folder, { recursive: true });
}
