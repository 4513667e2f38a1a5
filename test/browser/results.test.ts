// By hand, for the small study (FRA 2012, Tables 4-3 and 4-5): SEL = 93 + 17 log(150/90) + 10 log(776/664) = 97.45,
// so Ldn is 68.05 at 50 ft, and falls by 15 log(d/50). On an existing 50, moderate begins at 53.35 and severe at 59.59.
import { expect, test } from 'vitest';
import { button, clickMap, field, mapSettles, pixelOf, shownTotals, showPanel, snap } from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { collection, lonLatOf, smallStudy, squareAt } from '../support/small-study.ts';
import { useWorkbench } from '../support/workbench.ts';

const cells = (page, column) => page.locator(`[role=gridcell]:nth-child(${column})`).allInnerTexts();
const ids = (page) => expect.poll(() => cells(page, 3), { timeout: 30_000 });
const verdict = (page) => expect.poll(() => page.locator('.verdict').innerText(), { timeout: 30_000 });

/** The colour on the screen at a place, as red, green and blue. */
async function colorAt(page, lonLat) {
  const [x, y] = await pixelOf(page, lonLat);
  const png = await page.screenshot({ clip: { x, y, width: 2, height: 2 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [...png],
  );
}

describeWith('chromium', 'reading results in a browser', () => {
  const bench = useWorkbench();

  test('the map colours each parcel, and a click explains it', async () => {
    const { page } = await bench.openStudy();
    expect(await shownTotals(page)).toEqual({ severe: [1, 1], moderate: [1, 1], none: [2, 1], notAssessed: [1] });

    const [severe, moderate] = [await colorAt(page, lonLatOf(1030, 100)), await colorAt(page, lonLatOf(1530, 380))];
    expect(severe[0]).toBeGreaterThan(2.5 * severe[1]);
    expect(moderate[1]).toBeGreaterThan(1.5 * moderate[2]);
    await field(page, 'Noise impact').uncheck();
    expect(Math.min(...(await colorAt(page, lonLatOf(1030, 100))))).toBeGreaterThan(180);
    await field(page, 'Noise impact').check();

    await clickMap(page, lonLatOf(1530, 380));
    await verdict(page).toMatch(/Moderate impact\s+2\.0 dB over moderate, 4\.2 dB under severe\s+55\.4/);
    const trace = await page.getByRole('complementary').innerText();
    // The track is a geodesic, which bows 0.08 ft north of the parallel here.
    expect(trace).toMatch(/Distance to the centerline\s+349\.9\sft/);
    expect(trace).toMatch(/Speed\s+\+3\.8 dB\s+17 log\(150 \/ 90\)\s+FRA 2012, Table 4-5/);
    await page.getByRole('img', { name: /Project Ldn 55.4 dBA against existing 50.0/ }).waitFor();
    const [red, , blue] = await colorAt(page, lonLatOf(1530, 410));
    expect(blue).toBeGreaterThan(red);
    expect(await page.getByRole('row', { selected: true }).innerText()).toContain("2 O'Hare Ave");

    // The address holds the selection, the units and the camera.
    await button(page, 'Metric').click();
    const again = await bench.open(page.url());
    await verdict(again).toContain('55.4');
    expect(await again.getByRole('complementary').innerText()).toMatch(/Distance to the centerline\s+106\.7\sm/);
    await mapSettles(again);
    expect(again.url()).toBe(page.url());

    // 68.05 − 15 log(200 / 50) = 59.02. A pixel is about 6 ft, or 0.2 dB.
    await clickMap(page, lonLatOf(2000, -200));
    await page.getByRole('heading', { name: 'Level at this point' }).waitFor();
    await verdict(page).toMatch(/Moderate impact[^]*(58\.[89]|59\.[012]) dBA Ldn/);
    await field(page, 'Judged as').selectOption('school');
    await verdict(page).toMatch(/dBA Leq/);
    await snap(page, 'probe');
  });

  test('the table sorts and filters, the search finds, and text stays text', async () => {
    const input = smallStudy();
    const markup = '<img src=x onerror="document.title=1">';
    input.study.name = markup;
    input.files['parcels.geojson'] = collection(
      [squareAt(1000, 60), { PIN: 'near', CODE: '101', address: markup }],
      [squareAt(2000, 950), { PIN: 'a/b?c#d&e', CODE: '101', address: '100% Elm St' }],
      [squareAt(1500, 350), { PIN: 'middle', CODE: '101', address: '2 Oak Ave' }],
      [squareAt(3000, 100), { PIN: 'unmapped', CODE: '777', address: '5 Elm St' }],
    );
    const { page } = await bench.openStudy(input);
    await ids(page).toEqual(['near', 'middle', 'a/b?c#d&e', 'unmapped']);
    expect((await cells(page, 2))[0]).toBe(markup);
    expect(await page.locator('img[src=x]').count()).toBe(0);

    await button(page, 'Distance, ft').click();
    await ids(page).toEqual(['near', 'unmapped', 'middle', 'a/b?c#d&e']);
    await field(page, 'Filter by address or id').fill('elm');
    await ids(page).toEqual(['unmapped', 'a/b?c#d&e']);
    await field(page, 'Filter by impact').selectOption('none');
    await ids(page).toEqual(['a/b?c#d&e']);

    await field(page, 'Find an address or id').fill('100%');
    await page.getByRole('option', { name: /100% Elm/ }).waitFor();
    await page.keyboard.press('Enter');
    await verdict(page).toMatch(/No impact[^]*48\.9/);

    await showPanel(page, 'Notes');
    await page.locator('.notice', { hasText: '777' }).getByRole('button', { name: 'Show on the map' }).click();
    await page.getByText('1 of 1 marked on the map. Numbers in the file: 4.').waitFor();
  });

  test('a basemap is fetched only once it is chosen, and is not kept in the address', async () => {
    const { page } = await bench.openStudy();
    const address = `${new URL(page.url()).origin}/style.json`;
    const layers = [{ id: 'land', type: 'background', paint: { 'background-color': '#00ff00' } }];
    await page.route(address, (route) => route.fulfill({ json: { version: 8, sources: {}, layers } }));
    await field(page, 'Basemap').selectOption('other');
    await field(page, 'Style or tile address').fill(address);
    await page.keyboard.press('Enter');
    await expect.poll(() => colorAt(page, lonLatOf(500, 900)), { timeout: 30_000 }).toEqual([0, 255, 0]);
    expect(page.url()).not.toContain('style');
    await field(page, 'Basemap').selectOption('');
    expect((await colorAt(page, lonLatOf(500, 900)))[0]).toBeGreaterThan(200);
  });
});
