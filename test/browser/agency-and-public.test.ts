import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { builtInTexts } from '../../server/publish/messages.ts';
import { newUser, PASSWORD } from '../support/accounts.ts';
import { studyOnDisk } from '../support/api.ts';
import { button, clickMap, field, showPanel, snap } from '../support/browser.ts';
import { describeWith, sharedPath } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { hostFolder } from '../support/static-host.ts';
import { useWorkbench } from '../support/workbench.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true };
const [en, es] = ['en', 'es'].map(builtInTexts);

async function expectAccessible(page, name) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
  if (process.env.SCREENSHOT_DIR)
    await page.screenshot({ path: `${process.env.SCREENSHOT_DIR}/${name}.png`, fullPage: true });
}

async function lookUp(page, words, typed) {
  await field(page, words['search.label']).fill('');
  await page.keyboard.type(typed);
  await page.keyboard.press('Enter');
}

const heading = (page, name) => page.getByRole('heading', { name, exact: typeof name === 'string' });

describeWith(['shared', 'chromium'], 'Cambridge, from the analyst to the resident', () => {
  const bench = useWorkbench({ accounts: true });
  const scratch = useScratch();
  let analyst, id, run, home;

  async function signedIn(name, address) {
    const page = await bench.open(address);
    await field(page, 'Name').fill(name);
    await field(page, 'Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await button(page, `Account of ${name}`).waitFor();
    return page;
  }

  beforeAll(async () => {
    analyst = await newUser(bench.server, 'analyst', 'analyst');
    await newUser(bench.server, 'admin', 'admin');
    ({ id } = await analyst.importStudy(studyOnDisk(sharedPath('real/cambridge-ma/study.json'))));
    run = await analyst.run(id);
    const rows = parse(await analyst.get(`${run.at}/files/receivers.csv`), { columns: true, bom: true });
    const isAlone = ({ address }) => rows.filter((row) => row.address === address).length === 1;
    const row = rows.find(
      (each) => each.impact === 'severe' && /^\d+ [A-Z]{6,} ST,/.test(each.address) && isAlone(each),
    );
    // The assessor's address goes on past the street line.
    home = { ...row, recorded: row.address, address: row.address.split(',')[0] };
  });

  test('an admin adds a reviewer, who reads, comments, and sees the comment resolved', async () => {
    const admin = await signedIn('admin', `/?study=${id}&panel=review&dock=closed`);
    await button(admin, 'Account of admin').click();
    const dialog = admin.getByRole('dialog');
    await field(dialog, 'What it is for').fill('QGIS');
    await button(dialog, 'Make a token').click();
    const authorization = `Bearer ${await field(dialog, 'Your new token').inputValue()}`;
    expect((await fetch(`${bench.server.url}/ogc/collections`, { headers: { authorization } })).status).toBe(200);
    await snap(admin, 'tokens');
    await button(dialog, 'Users').click();
    await field(dialog, 'Name').fill('reviewer');
    await field(dialog, 'Role').selectOption('reviewer');
    await field(dialog, 'Their password').fill(PASSWORD);
    await button(dialog, 'Add the account').click();
    await field(dialog, 'Role of reviewer').waitFor();
    await snap(admin, 'users');
    await button(dialog, 'Close').click();
    await field(admin, 'Account name').fill('reviewer');
    await button(admin, 'Add member').click();
    await field(admin, 'Role of reviewer').waitFor();

    // The link outlasts signing in.
    const page = await signedIn('reviewer', `/?study=${id}&site=${home.id}#map=17/${home.lat}/${home.lon}`);
    await heading(page, home.recorded).waitFor();
    await button(page, 'Comment on this receiver').click();
    await page.keyboard.type('Is this <b>a duplex</b>?');
    await button(page, 'Add comment').click();
    await page.getByRole('article').getByText('Is this <b>a duplex</b>?').waitFor();
    await snap(page, 'reviewer-trace');
    await showPanel(page, 'Tracks');
    expect(await field(page.getByRole('complementary'), 'Speed').isEditable()).toBe(false);
    expect(await button(page, /^(Run|Save|Undo|Remove)\b/).count()).toBe(0);
    await snap(page, 'reviewer-tracks');
    await button(page, 'Level at a point').click();
    await clickMap(page, [Number(home.lon) + 0.0005, Number(home.lat)]);
    await button(page, 'Comment on this place').click();
    await page.keyboard.type('A playground is planned here.');
    await button(page, 'Add comment').click();
    await page.getByRole('article', { name: 'Comment 2' }).waitFor();

    await admin.reload();
    await button(admin, `1. ${home.recorded}`).click();
    await heading(admin, home.recorded).waitFor();
    await button(admin, 'Reply').click();
    await admin.keyboard.type('The assessor lists it as one.');
    await button(admin, 'Send reply').click();
    await button(admin, 'Resolve').click();
    await button(admin, 'Reopen').waitFor();

    await showPanel(page, 'Review');
    await page.reload();
    await heading(page, '1 open, 1 resolved').waitFor();
    expect(await page.getByRole('article', { name: 'Comment 1' }).innerText()).toMatch(/lists it[^]*Resolved by admin/);
    await snap(page, 'review');
    await button(page, 'Account of reviewer').click();
    await button(page, 'Sign out').click();
    await heading(page, 'Sign in').waitFor();
  });

  test('an analyst publishes', async () => {
    const page = await signedIn('analyst', `/?study=${id}&panel=publish&dock=closed`);
    await field(page, 'Name in the address').fill('grand-junction');
    await field(page, 'Agency').fill('The Trial Agency');
    await field(page, 'Contact').fill('noise@example.org');
    await field(page, 'Notice').fill('A trial, not a real proposal.');
    await button(page, 'Publish run 1').click();
    await button(page, 'Make it public').click();
    await heading(page, 'Run 1 is public').waitFor();
    expect(await field(page, 'Its address').inputValue()).toBe(`${bench.server.url}/public/grand-junction`);
    await snap(page, 'publish');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Download as a static site').click(),
    ]);
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(await download.path())))) {
      mkdirSync(path.dirname(scratch('site', name)), { recursive: true });
      writeFileSync(scratch('site', name), bytes);
    }
    await showPanel(page, 'Review');
    await button(page, 'Audit log').click();
    await page.getByRole('row', { name: /analyst.*Publish a run.*grand-junction/ }).waitFor();
    await snap(page, 'audit');
    await button(page, 'Close').click();
    await button(page, 'Export').click();
    await page.getByText('Connect a GIS').click();
    expect(await field(page, 'OGC API - Features').inputValue()).toBe(`${bench.server.url}/ogc/studies/${id}`);
    await snap(page, 'report-exports');
  });

  test.each(['live', 'static'])('a resident finds an address in both languages, on the %s page', async (kind) => {
    const host = kind === 'static' && (await hostFolder(scratch('site'), '/projects/rail/'));
    if (host) onTestFinished(host.close);
    const page = await bench.open(host ? host.url : '/public/grand-junction', PHONE);
    await heading(page, en.heading).waitFor();
    await expectAccessible(page, `${kind}-first`);

    await lookUp(page, en, '1600 Pennsylvania Avenue');
    await page.getByText(en['search.none.body']).waitFor();
    expect(await page.locator('.first').innerText()).not.toMatch(/no (noise )?impact/i);

    const scripts = await page.evaluate(() =>
      performance.getEntriesByType('resource').flatMap((entry) => (/\.m?js$/.test(entry.name) ? entry.toJSON() : [])),
    );
    const scriptBytes = scripts.reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0);
    expect(scriptBytes).toBeGreaterThan(10_000);
    expect(scriptBytes).toBeLessThan(150_000);

    // One letter is left out, and "St" is spelled in full.
    await lookUp(page, en, home.address.replace(/( \w\w)\w/, '$1').replace(/St$/i, 'Street'));
    await button(page.locator('.first'), new RegExp(`^${home.address}`, 'i')).press('Enter');
    await heading(page, en['verdict.severe']).waitFor();
    const totalDba = 10 * Math.log10(10 ** (home.existingDba / 10) + 10 ** (home.projectDba / 10));
    expect(await page.locator('.first').innerText()).toMatch(
      new RegExp(`Today\\s+${Math.round(home.existingDba)}\\b[^]*With the project\\s+${Math.round(totalDba)}\\b`),
    );
    await page.getByText(en['map.tap']).waitFor();
    await page.locator('.map[aria-busy=false]').waitFor();
    await expectAccessible(page, `${kind}-answer`);

    await button(page, 'Español').click();
    await heading(page, es['verdict.severe']).waitFor();
    await lookUp(page, es, '1600 Pennsylvania Avenue');
    await page.getByText(es['search.none.body']).waitFor();
    await lookUp(page, es, home.address.toLowerCase());
    await heading(page, es['verdict.severe']).waitFor();
    expect(await page.locator('html').getAttribute('lang')).toBe('es');
    await page.getByRole('radio').last().check();
    await expectAccessible(page, `${kind}-es`);

    expect(await page.getByRole('link', { name: 'noise@example.org' }).getAttribute('href')).toMatch(/^mailto:/);
    if (host) return expect(await page.locator('textarea').count()).toBe(0);
    await field(page, es['comment.text']).fill('¿Habrá un muro?');
    await button(page, es['comment.send']).click();
    await page.getByText(es['comment.sent']).waitFor();
    const { comments } = await analyst.get(`/studies/${id}/publication/comments`);
    expect(comments).toMatchObject([{ text: '¿Habrá un muro?', receiverId: home.id, language: 'es' }]);
  });

  test('the map gives an answer, and without WebGL an address still does', async () => {
    const page = await bench.open('/public/grand-junction', { viewport: { width: 1100, height: 800 } });
    await lookUp(page, en, home.address);
    await page.getByText(en['map.tap']).waitFor();
    await page.locator('.map[aria-busy=false]').waitFor();
    await expectAccessible(page, 'desktop');
    const hash = new URL(page.url()).hash;
    const canvas = page.locator('.map canvas');
    await expect
      .poll(async () => (await canvas.click({ position: { x: 30, y: 120 } }), new URL(page.url()).hash))
      .not.toBe(hash);
    expect(await heading(page, new RegExp(`^${home.address}$`, 'i')).count()).toBe(0);

    await page.addInitScript('HTMLCanvasElement.prototype.getContext = () => null');
    await page.reload();
    await lookUp(page, en, home.address);
    await heading(page, en['verdict.severe']).waitFor();
    await page.getByText(en['map.unavailable']).waitFor();
    await expectAccessible(page, 'no-webgl');
    await page.emulateMedia({ media: 'print' });
    expect(await heading(page, en['verdict.severe']).isVisible()).toBe(true);
    expect(await field(page, en['comment.text']).isVisible()).toBe(false);
  });

  test('an analyst withdraws the page', async () => {
    const page = await signedIn('analyst', `/?study=${id}&panel=publish&dock=closed`);
    await page.getByText('1 comment from residents').click();
    await page.getByText('¿Habrá un muro?').waitFor();
    await button(page, 'Withdraw').click();
    await button(page, 'Withdraw it').click();
    await page.getByText('was withdrawn').waitFor();
    expect((await fetch(`${bench.server.url}/api/public/grand-junction/site.json`)).status).toBe(404);
  });
});
