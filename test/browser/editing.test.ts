// The small study's levels are worked in results.test.ts: Ldn 68.05 at 50 ft, and 55.37 at the parcel "middle".
import { expect, test } from 'vitest';
import {
  button,
  chooseFiles,
  clickMap,
  field,
  pixelOf,
  runStudy,
  shownTotals,
  showPanel,
  snap,
  textFile,
} from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { lonLatOf, smallStudy, trackOf } from '../support/small-study.ts';
import { useWorkbench } from '../support/workbench.ts';

const panel = (page) => page.getByRole('complementary');
const saved = (page) => page.getByText('Saved', { exact: true }).waitFor();

describeWith('chromium', 'editing a study in a browser', () => {
  const bench = useWorkbench();
  async function receiver(id, receiverId, alternative = 'build') {
    const [run] = await bench.api.get(`/studies/${id}/runs`);
    return (await bench.api.get(`/studies/${id}/runs/${run.id}/alternatives/${alternative}/trace?id=${receiverId}`))
      .receiver;
  }

  test('a what-if follows the edits without a run, and an earlier run can be deleted', async () => {
    const { id, page } = await bench.openStudy(smallStudy(), '&panel=tracks');
    const totals = () =>
      expect.poll(() => page.getByRole('group', { name: 'What-if totals' }).innerText(), { timeout: 30_000 });
    await field(panel(page), 'Speed').fill('100');
    const tile = page.waitForResponse(/what-ifs\/.*\.mvt$/);
    await button(page, 'What if?').click();
    // 17 log(100 / 150) = −2.99, which clears the middle home.
    await totals().toMatch(/Severe 1 \(no change\)\s+Moderate 0 \(−1\)/);
    expect((await tile).status()).toBe(200);
    await snap(page, 'what-if');
    await field(panel(page), 'Speed').fill('400');
    await totals().toMatch(/Fill in the marked fields/);
    await field(panel(page), 'Speed').fill('149');
    await totals().toMatch(/Moderate 1 \(no change\)/);
    expect(await bench.api.get(`/studies/${id}`)).toMatchObject({ revision: 1, runs: [{ number: 1 }] });

    await runStudy(page, 2);
    await field(page, 'Run shown').selectOption({ index: 1 });
    await button(page, 'Delete this run').click();
    await button(page, 'Delete for good').click();
    await expect.poll(() => bench.api.get(`/studies/${id}/runs`), { timeout: 30_000 }).toMatchObject([{ number: 2 }]);
  });

  test('an edit is checked in place, marks the results stale, undoes, outlives a reload and re-runs', async () => {
    const { id, page } = await bench.openStudy(smallStudy(), '&panel=tracks');
    const speed = field(panel(page), 'Speed');
    const stale = page.getByText('These results are stale.');

    await speed.fill('1,5');
    await panel(page).getByText('Must be a number').waitFor();
    await speed.fill('400');
    await panel(page)
      .getByText(/holds only to \d+ mph/)
      .waitFor();
    await button(page, 'Run').click();
    await page.getByRole('alert').getByText('Build › main › Speed').waitFor();
    await snap(page, 'invalid');
    expect(await bench.api.get(`/studies/${id}`)).toMatchObject({ revision: 1, runs: [{ number: 1 }] });

    await button(page, 'Undo').click();
    expect(await speed.inputValue()).toBe('150');
    expect(await stale.count()).toBe(0);

    await button(page, 'Metric').click();
    await speed.fill('160.9344');
    await stale.waitFor();
    await page.reload();
    await page.getByText('Your unsaved changes were restored.').waitFor();
    await runStudy(page, 2);
    expect(await stale.count()).toBe(0);
    expect(trackOf(await bench.stored(id)).speedMph).toBe(100);
    // 17 log(100 / 150) = −2.99
    expect((await receiver(id, 'middle')).projectDba).toBeCloseTo(52.38, 1);
    expect((await shownTotals(page)).moderate).toEqual([0, 0]);

    await field(page, 'Run shown').selectOption({ index: 1 });
    await page.getByText('This is run 1, an earlier one.').waitFor();
    expect((await shownTotals(page)).moderate).toEqual([1, 1]);
  });

  test('alternatives, trains, ranges and stations are set without JSON', async () => {
    const { id, page } = await bench.openStudy(smallStudy(), '&panel=trains');
    await field(page, 'Train name').fill('Flyer');
    await showPanel(page, 'Tracks');
    await button(page, 'Duplicate this alternative').click();
    await field(page, 'Alternative name').fill('build');
    await page.getByText('Another alternative has that name.').waitFor();
    await field(page, 'Alternative name').fill('Viaduct');
    await page.keyboard.press('Enter');

    await page.getByText(/^Stations: 0\+00 to 40\+00/).click();
    await field(page, 'Start station').fill('100+00');
    await field(page, 'Start from the other end').check();
    await button(page, 'Sections').click();
    const table = 'Speed plan\r\n\r\nFrom Sta;To Sta;Speed (km/h);Remarks\r\n100+00;105+00;80,4672;curve\r\n';
    await chooseFiles(page, button(page, 'Read a CSV or XLSX'), textFile('speeds.csv', table));
    await page.getByText('These columns were not used: Remarks.').waitFor();

    await button(page, 'Speed and profile').click();
    const chart = await page.locator('.strip').boundingBox();
    await page.mouse.move(chart.x + chart.width * 0.4, chart.y + 60);
    await page.mouse.down();
    await page.mouse.move(chart.x + chart.width * 0.8, chart.y + 60);
    await page.mouse.up();
    const form = page.getByRole('form', { name: 'Set a range' });
    await field(form, 'Profile').selectOption('aerial');
    await button(form, 'Set range').click();
    await snap(page, 'ranges');
    await runStudy(page, 2);

    const study = await bench.stored(id);
    expect(trackOf(study).services[0].train).toBe('Flyer');
    expect(trackOf(study).sections).toBeUndefined();
    expect(study.alternatives[1].tracks[0].sections).toEqual([
      { fromFt: 10_000, toFt: 10_500, speedMph: 50 },
      { fromFt: expect.closeTo(11_500, -2), toFt: expect.closeTo(13_200, -2), profile: 'aerial' },
    ]);
    // 2,440 to 2,500 ft from the east end, beside the viaduct, which adds 4 dB (FRA 2012, Table 4-4).
    expect(await receiver(id, 'middle', 'viaduct')).toMatchObject({
      station: expect.stringMatching(/^12[45]\+/),
      side: 'right',
      projectDba: expect.closeTo(59.37, 1),
    });
  });

  test('an override shows its reason and survives a re-import', async () => {
    const input = smallStudy();
    const { id, page } = await bench.openStudy(input, '&site=middle');
    await button(page, 'Override this receiver').click();
    await field(page, 'Rows of buildings').fill('2');
    await button(page, 'Apply override').click();
    await page.getByText('Needed.').waitFor();
    await field(page, 'Reason').fill('Warehouses seen on site');
    await snap(page, 'override');
    await button(page, 'Apply override').click();

    await showPanel(page, 'Layers');
    const parcels = JSON.parse(input.files['parcels.geojson']);
    parcels.features.reverse().pop();
    await chooseFiles(page, button(page, 'Choose files'), textFile('parcels.geojson', JSON.stringify(parcels)));
    await button(page, 'Replace').click();
    await page.getByText('4 features').waitFor();
    await snap(page, 'layers');
    await runStudy(page, 2);
    expect((await shownTotals(page)).severe).toEqual([0, 0]);
    // Two rows take 4.5 dB (FRA 2012, section 4.2.3).
    expect((await receiver(id, 'middle')).projectDba).toBeCloseTo(50.87, 1);
    await page.getByRole('gridcell', { name: 'middle' }).click();
    await page.locator('.terms', { hasText: 'Warehouses seen on site' }).first().waitFor();
  });

  test('a wall, a receiver and a moved track are drawn on the map', async () => {
    const { id, page } = await bench.openStudy(smallStudy(), '&panel=layers&dock=closed');
    await button(page, 'Noise walls').click();
    for (const eastFt of [0, 3900]) await clickMap(page, lonLatOf(eastFt, 200));
    await page.keyboard.press('Enter');
    await field(page, 'Height').waitFor();
    expect(await button(page, 'Keep the drawing').isDisabled()).toBe(true);
    await field(page, 'Height').fill('12');
    await snap(page, 'wall');
    await button(page, 'Keep the drawing').click();

    await button(panel(page), 'Receivers').click();
    await clickMap(page, lonLatOf(2000, -400));
    await field(page, 'Land use').selectOption('hospital');
    await button(page, 'Keep the drawing').click();
    await runStudy(page, 2);
    // A proposed wall under 16 ft earns 5 dB (FRA 2012, section 4.2.7), less a little for its open ends.
    const { projectDba } = await receiver(id, 'middle');
    expect(projectDba).toBeGreaterThanOrEqual(50.3);
    expect(projectDba).toBeLessThan(51);
    expect(await receiver(id, 'R1')).toMatchObject({ landUse: 'hospital', distanceFt: expect.closeTo(400, -1.3) });

    await showPanel(page, 'Tracks');
    await button(page, 'Edit the alignment on the map').click();
    await clickMap(page, lonLatOf(1000, 0));
    for (const eastFt of [0, 4000]) {
      await page.mouse.move(...(await pixelOf(page, lonLatOf(eastFt, 0))));
      await page.mouse.down();
      await page.mouse.move(...(await pixelOf(page, lonLatOf(eastFt, -200))), { steps: 8 });
      await page.mouse.up();
    }
    await snap(page, 'track');
    await button(page, 'Keep the drawing').click();
    await page.getByText('Track as edited, not yet run').waitFor();
    await runStudy(page, 3);
    expect((await receiver(id, 'middle')).distanceFt).toBeCloseTo(550, -1.3);
  });

  test('two people editing at once lose nothing unasked', async () => {
    const { id, page: first } = await bench.openStudy(smallStudy(), '&panel=tracks');
    const second = await bench.open(first.url());
    await field(panel(first), 'Speed').fill('120');
    await field(second, 'Day trains').fill('50');
    await button(first, 'Save').click();
    await saved(first);
    await field(first, 'Day trains').fill('70');
    await button(second, 'Save').click();
    await saved(second);
    expect(trackOf(await bench.stored(id))).toMatchObject({ speedMph: 120, services: [{ dayTrains: 50 }] });

    await field(first, 'Night trains').fill('9');
    await button(first, 'Save').click();
    expect(await first.getByRole('dialog').getByRole('row').last().innerText()).toMatch(/Day trains\s+50\s+70/);
    expect(trackOf(await bench.stored(id)).services[0]).toMatchObject({ dayTrains: 50, nightTrains: 6 });
    await snap(first, 'conflict');
    await button(first, 'Keep theirs').click();
    await saved(first);
    expect(trackOf(await bench.stored(id)).services[0]).toMatchObject({ dayTrains: 50, nightTrains: 9 });
  });
});
