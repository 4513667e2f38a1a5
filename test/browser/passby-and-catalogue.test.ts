import { expect, test } from 'vitest';
import { CSV, SEL_DBA, TEST } from '../passby/flat-record.ts';
import { formOf } from '../support/api.ts';
import { button, chooseFiles, field, runStudy, showPanel, textFile } from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { smallStudy } from '../support/small-study.ts';
import { useWorkbench } from '../support/workbench.ts';

const UNEVEN = CSV.replace('\n2.8,60', '');

describeWith('chromium', 'the catalogue and pass-by compliance, served', () => {
  const bench = useWorkbench();
  async function refusal(route, body) {
    const reply = await bench.api.send('POST', route, body);
    expect(reply.status).toBe(400);
    return reply.body.message;
  }

  test('the API reads and judges a record', async () => {
    const record = await bench.api.post('/passby/record', formOf({ 'meter.csv': CSV }));
    const { metrics, verdicts } = await bench.api.post('/passby/analysis', { record, settings: TEST });
    expect(metrics.selDba).toBeCloseTo(SEL_DBA, 6);
    expect(new Set(verdicts.map(({ region }) => region))).toEqual(new Set(['US', 'EU', 'China', 'Japan']));
    expect(await bench.api.post('/passby/sheets', formOf({ 'meter.csv': CSV }))).toEqual([
      { name: 'meter.csv', columns: ['Time (s)', 'LAeq'] },
    ]);
    expect(await refusal('/passby/record', formOf({ 'meter.csv': UNEVEN }))).toContain('line 30: the step is uneven');
    expect(await refusal('/passby/record', formOf({ 'a.csv': CSV, 'b.csv': CSV }))).toContain('Attach one file');
    expect(await refusal('/passby/analysis', { record, settings: { ...TEST, trainLengthM: 1000 } })).toContain(
      'too short',
    );
    expect(await refusal('/passby/analysis', { record, settings: { ...TEST, position: 5 } })).toContain('position');
  });

  test('the API lists the catalogue, and labels report mode', async () => {
    const skirts = ({ methods }) => methods.find(({ id }) => id === 'skirts');
    expect(skirts(await bench.api.get('/catalogue'))).toMatchObject({ initialUsd: 68_000, priceYear: 2019, rank: 1 });
    expect(skirts(await bench.api.post('/catalogue', { horizonYears: 60 })).lifecycleUsd).toBe(136_000);
    expect(await refusal('/catalogue', { methods: { skirts: { initialUsd: 1 } } })).toContain('priceYear');

    const northeast = await bench.api.get('/catalogue/report-routes/northeast');
    expect(northeast).toMatchObject({ mode: 'report', warning: expect.stringContaining('predicts no noise level') });
    const sections = [{ name: 'A', lengthMi: 2, residents: 30, methods: ['pantographFairings', 'caulking'] }];
    const { total } = await bench.api.post('/catalogue/report-routes', { name: 'Mine', trainsets: 4, sections });
    expect(total.costUsd).toBeCloseTo(4 * 21_000 + 10 * 875, 6);
  });

  test('measures are priced and applied, and a measured pass-by becomes a train', async () => {
    const { id, page } = await bench.openStudy(smallStudy());
    await showPanel(page, /^Methods/);
    await button(page, /^Mitigation measures/).click();
    await button(page, 'Open the catalogue').click();
    await button(page, 'Skirts').click();
    await field(page, 'Initial cost, a trainset').fill('60000');
    await field(page.getByRole('dialog'), 'Price year').fill('2019');
    await page.getByText('$70,000 a trainset over 35 years').waitFor();
    await button(page, 'Back to the list').click();
    await button(page, 'Report mode').click();
    await page.getByText('predicts no noise level').waitFor();
    await page.getByRole('row', { name: /^D1 .*4,073,847/ }).waitFor();
    await button(page, 'Close').click();

    await button(page, 'Add a fleet').click();
    await field(page, 'Trainsets in the fleet').fill('10');
    await field(page, 'Add a method').selectOption('skirts');
    await button(page, 'Add a group of buildings').click();
    await field(page, 'Buildings').selectOption('ids');
    await field(page, 'Ids').fill('near, middle');
    await field(page, 'Add a method').last().selectOption('caulking');
    await runStudy(page, 2);
    const costs = page.getByRole('table', { name: 'Cost of mitigation' });
    expect(await costs.getByRole('button').allInnerTexts()).toEqual(['$601,000', '$701,750']);
    await button(costs, '$601,000').click();
    await page.getByRole('row').filter({ hasText: 'Caulking and sealing' }).waitFor();

    await showPanel(page, 'Trains');
    await button(page, /pass-by/i).click();
    await chooseFiles(page, button(page, /^Choose/), [textFile('uneven.csv', UNEVEN)]);
    await page.getByRole('alert').getByText('line 30: the step is uneven').waitFor();
    await chooseFiles(page, button(page, 'Replace'), [textFile('meter.csv', CSV)]);
    await field(page, 'Vehicle').selectOption('coach');
    await field(page, 'Train length').fill('200');
    await field(page, 'Speed').fill('300');
    await field(page, 'Microphone').selectOption('1');
    await field(page, 'Night trains').fill('200');
    await page.getByText('0.3 dB over, ±3 dB').waitFor();
    await page.getByText('Unconfirmed limit').waitFor();
    await button(page, 'Add to the study').click();
    await button(page, 'Save').click();
    await page.getByText('Saved', { exact: true }).waitFor();
    expect((await bench.stored(id)).trains['Measured meter'].measured[0].selDba).toBeCloseTo(SEL_DBA, 2);
  });
});
