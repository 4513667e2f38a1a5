import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { button, chooseFiles, field, runStudy, shownTotals, showPanel, snap } from '../support/browser.ts';
import { wayside } from '../support/cli.ts';
import { describeWith, sharedPath } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { studyIdOf, useWorkbench } from '../support/workbench.ts';

const SLOW_MS = 400_000;
const cambridge = (name) => sharedPath(`real/cambridge-ma/${name}`);

describeWith(['shared', 'chromium', 'gdal'], 'the real corridors in a browser', () => {
  const bench = useWorkbench();
  const scratch = useScratch();

  test.each(['cambridge-ma', 'san-jose-ca'])(
    '%s gives the same results as the command line',
    { timeout: SLOW_MS },
    async (corridor) => {
      const folder = sharedPath(`real/${corridor}`);
      const assessing = wayside(['assess', `${folder}/study.json`, '--out', scratch(corridor)]);
      const page = await bench.open();
      page.setDefaultTimeout(SLOW_MS);
      // The whole folder, as a person would drop it, with files that the study does not name.
      await chooseFiles(
        page,
        button(page, 'Choose files'),
        readdirSync(folder).map((name) => `${folder}/${name}`),
      );
      await shownTotals(page);
      expect((await assessing).code).toBe(0);

      const summary = JSON.parse(readFileSync(scratch(corridor, 'summary.json'), 'utf8'));
      const [run] = await bench.api.get(`/studies/${studyIdOf(page)}/runs`);
      for (const { id, name, totals } of summary.alternatives) {
        await button(page.getByRole('group', { name: 'Alternative' }), name).click();
        await page.getByRole('heading', { name, exact: true }).waitFor();
        const pair = (impact) => [totals.byImpact[impact].sites, totals.byImpact[impact].units];
        expect(await shownTotals(page)).toEqual({
          severe: pair('severe'),
          moderate: pair('moderate'),
          none: pair('none'),
          notAssessed: [totals.byImpact['not-assessed'].sites],
        });
        const csv = await bench.api.get(
          `/studies/${studyIdOf(page)}/runs/${run.id}/alternatives/${id}/files/receivers.csv`,
        );
        expect(csv.equals(readFileSync(scratch(corridor, id, 'receivers.csv')))).toBe(true);
        await snap(page, `${corridor}-${id}`);
      }
    },
  );

  test('Cambridge goes from an empty study to a shapefile by mouse and keyboard', { timeout: SLOW_MS }, async () => {
    const page = await bench.open();
    const type = async (label, text) => {
      await field(page.getByRole('complementary'), label).click();
      await page.keyboard.type(text);
    };
    await button(page, 'New study').click();
    const files = ['parcels_massgis_2022.zip', 'buildings.zip', 'alignment_grand_junction.geojson', 'receivers.csv'];
    await chooseFiles(page, button(page, 'Choose files'), files.map(cambridge));

    // The guesses are those of the corridor's own study file.
    await button(page, 'Add as parcels').waitFor();
    expect(await field(page, 'Id').inputValue()).toBe('LOC_ID');
    expect(await field(page, 'Land use').inputValue()).toBe('UseCodes');
    await snap(page, 'import-parcels');
    await button(page, 'Add as parcels').click();
    await button(page, 'Add as buildings').waitFor();
    expect(await field(page, 'Height in feet').inputValue()).toBe('TOP_GL');
    await button(page, 'Add as buildings').click();
    await button(page, 'Add as alignment').click();
    await button(page, 'Add as receivers').waitFor();
    await field(page, 'Land use').selectOption('LAYER');
    await field(page, 'Keep only some features').selectOption('LAYER');
    for (const value of ['PublicSchools', 'PrivateSchools', 'PublicLibraries'])
      await page.getByRole('checkbox', { name: value }).check();
    await snap(page, 'import-receivers');
    await button(page, 'Add as receivers').click();

    await showPanel(page, 'Land use');
    await type('Existing Ldn', '57');
    await type('Existing Leq', '55');
    await field(page, 'Land use of 101').waitFor();
    await snap(page, 'land-use');
    await button(page, /^Accept \d+ suggestions/).click();
    expect(await field(page, 'Land use of 101').inputValue()).toBe('single-family');
    expect(await field(page, 'Dwelling units of 105').inputValue()).toBe('3');

    await showPanel(page, 'Tracks');
    await type('Speed', '30');
    await field(page, 'Add a service').selectOption({ label: 'New: Commuter diesel (1 locomotive, 6 cars)' });
    await type('Day trains', '60');
    await page.keyboard.press('Tab');
    await page.keyboard.type('12');
    await page.keyboard.press('Tab');
    await page.keyboard.type('6');
    await snap(page, 'tracks');
    await runStudy(page, 1);
    const totals = await shownTotals(page);
    expect(totals.severe[0]).toBeGreaterThan(0);
    await snap(page, 'first-run');

    await button(page, 'Export').click();
    await field(page, 'Coordinate system').selectOption('EPSG:2249');
    await snap(page, 'export');
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download results').click()]);
    await download.saveAs(scratch('out.zip'));
    const ogrinfo = (...args) =>
      execFileSync('ogrinfo', ['-ro', `/vsizip/${scratch('out.zip')}`, ...args], { encoding: 'utf8' });
    const parcels = ogrinfo('-so', 'parcels');
    expect(parcels).toContain('Feature Count: 5160');
    expect(parcels).toContain('Massachusetts Mainland');
    expect(parcels).toContain('US survey foot');
    const severe = ogrinfo('-sql', "select count(*) from receivers where impact = 'severe' and counted = 1");
    expect(severe).toContain(`= ${totals.severe[0]}\n`);
  });
});
