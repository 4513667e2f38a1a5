import { expect, test } from 'vitest';
import { button, chooseFiles, field, textFile } from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { smallStudy } from '../support/small-study.ts';
import { useWorkbench } from '../support/workbench.ts';

const BANDS_HZ = [8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80];
const table = (name, headings, levels) =>
  textFile(name, [`Hz,${headings}`, ...BANDS_HZ.map((hz) => `${hz},${levels}`)].join('\n'));

describeWith('chromium', 'vibration and construction in a browser', () => {
  const bench = useWorkbench({ database: 'embedded' });

  test('a suggestion is accepted, spectra are charted, and construction is listed', async () => {
    const { id, page } = await bench.openStudy(smallStudy());
    const open = async (topic) => {
      await page
        .getByRole('navigation')
        .getByRole('button', { name: /^Methods/ })
        .click();
      if (await button(page, 'Back to the methods').count()) await button(page, 'Back to the methods').click();
      await page.getByRole('complementary').getByRole('button', { name: topic }).click();
    };

    // The home at 60 ft has 82.8 VdB against 75, so it needs 10 dB.
    await open(/^Vibration/);
    await button(page, 'Accept').click();

    await open(/^Construction/);
    await button(page, 'Add a stretch of track').click();
    await button(page, 'Add a phase').click();
    await field(page, 'Add a machine').selectOption('impact-pile-driver');

    await open(/^Detailed vibration/);
    await button(page, 'Add a force density').click();
    await chooseFiles(page, button(page, /^Upload/), [table('force.csv', 'dB', '40')]);
    await page.getByText('11 bands, 8 to 80 Hz; 1 spectrum.').waitFor();
    await page.getByLabel('Measured at').fill('150');
    await button(page, 'Add a transfer mobility').click();
    await field(page, 'Measured as').selectOption('line');
    await chooseFiles(page, button(page, /^Upload/).last(), [table('ground.csv', '30 ft,120 ft', '38,26')]);
    await page.getByText('at 30, 120 ft').waitFor();
    await button(page, 'Run').click();
    await button(page, 'Vibration in bands').waitFor();
    expect((await bench.stored(id)).alternatives[0].tracks[0].vibration.treatments).toMatchObject([
      { treatment: 'ballast-mat' },
    ]);

    // The pile driver's 101 dBA is 95 at the shop, 100 ft off, and within its 100. The home has 99.4 against 90.
    await open(/^Construction/);
    await button(page, 'Sites affected by construction').click();
    await page.getByRole('row').filter({ hasText: 'day noise' }).getByText('1 Élan St').waitFor();

    // 40 + 32 − 5 in every band, and 6 more where a wood floor resonates, against 72.
    await page.goto(new URL(`/?study=${id}&theme=vibration&site=near`, page.url()).href);
    await page.getByRole('img', { name: /Residential night, and exceeds it at 16, 20 Hz/ }).waitFor();
  });
});
