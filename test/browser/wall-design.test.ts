import { expect, test } from 'vitest';
import { zipTexts } from '../export/fixtures.ts';
import { until } from '../support/api.ts';
import { button, field, shownTotals, showPanel, snap } from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { throughTown } from '../support/sample.ts';
import { smallStudy } from '../support/small-study.ts';
import { useWorkbench } from '../support/workbench.ts';

const figuresIn = async (locator) => (await locator.innerText()).replaceAll(',', '').match(/\d+/g).map(Number);

describeWith('chromium', 'designing walls in the service', () => {
  const bench = useWorkbench();

  test('walls are designed for the sample, adopted, compared with none and exported', async () => {
    const { api } = bench;
    const { id } = await api.importStudy(throughTown());
    const page = await bench.open(`/?study=${id}&panel=mitigate`);
    await page.getByText('Heights and lengths').click();
    await field(page, 'Greatest height').fill('6');
    await button(page, 'Design walls').click();
    await page.getByText('Settle these first').waitFor();
    await field(page, 'Greatest height').fill('16');
    await page.getByText('Heights and lengths').click();

    await button(page, 'Design walls').click();
    await button(page, 'Cancel').click();
    await page.getByText('The design was cancelled.').waitFor();
    await button(page, 'Design walls').click();
    await field(page, 'Progress of the design').waitFor();
    await page.getByRole('img', { name: 'Impacts removed against the cost of walls' }).waitFor();
    const impacts = page.getByRole('table', { name: 'Impacts before and after the design' });
    const severe = await figuresIn(impacts.getByRole('row', { name: 'Severe' }));
    const moderate = await figuresIn(impacts.getByRole('row', { name: 'Moderate' }));
    const costUsd = Number(
      (await page.locator('.design-headline').innerText()).match(/\$([\d,]+)/)[1].replaceAll(',', ''),
    );
    expect(severe[2]).toBeLessThan(severe[0]);
    await button(page, 'List each with its reason').click();
    const remaining = page.getByRole('grid', { name: 'Remaining noise impacts' });
    expect(await remaining.getAttribute('aria-rowcount')).toBe(String(1 + severe[2] + moderate[2]));
    await snap(page, 'wall-design');

    await button(page, 'Adopt and run').click();
    await button(page, 'Compare before and after').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Export the comparison').click(),
    ]);
    await snap(page, 'wall-design-compared');
    const better = page.getByRole('table', { name: 'From before to after' }).getByRole('row', { name: /^Better/ });
    expect((await figuresIn(better)).at(-2)).toBeGreaterThanOrEqual(severe[0] - severe[2]);
    const sheet = zipTexts(await download.path())['xl/worksheets/sheet1.xml'];
    const rows = sheet.split('<row').map((row) => [...row.matchAll(/<v>(.*?)<\/v>/g)].map((cell) => Number(cell[1])));
    // A row's first cell is its label.
    const figures = rows.map((cells) => cells.slice(1));
    for (const row of [severe, moderate, [0, costUsd]]) expect(figures).toContainEqual(row);

    await showPanel(page, 'Results');
    expect(await shownTotals(page)).toMatchObject({ severe: severe.slice(2), moderate: moderate.slice(2) });
    await showPanel(page, 'Mitigate');
    await snap(page, 'wall-design-adopted');
    await button(page, 'Edit on the map').click();
    await page.getByRole('complementary', { name: 'Drawing' }).waitFor();
    await snap(page, 'wall-design-editing');
  });

  test('the API designs, gives files and adopts, and refuses what would lose work', async () => {
    const { api } = bench;
    const { id, study } = await api.importStudy(smallStudy());
    const base = `/studies/${id}/wall-designs`;
    const refused = async (route) => {
      const { status, body } = await api.send('POST', route);
      return `${status} ${body.message}`;
    };
    const ended = (design) =>
      until(async () => {
        const now = await api.get(`${base}/${design.id}`);
        return now.finishedAt && now;
      });
    expect(await refused(`${base}?alternative=Biuld`)).toMatch(/^4\d\d .*Give one of "Build"/);

    const both = await Promise.all([api.send('POST', base), api.send('POST', `${base}?alternative=Build`)]);
    expect(both.map(({ status }) => status).sort()).toEqual([202, 409]);
    const { id: cancelledId } = both.find(({ status }) => status === 202).body;
    await api.post(`${base}/${cancelledId}/cancel`);
    expect(await refused(`${base}/${cancelledId}/adopt?revision=1`)).toMatch(/^409 .*"cancelled"/);

    // The nearest home is 7.3 dB over the severe onset, and a 16 ft wall takes off 8.
    const first = await ended(await api.post(base));
    expect(first.result).toMatchObject({ wallCount: 1, after: { severe: { sites: 0 } } });
    expect(await refused(`${base}/${first.id}/cancel`)).toMatch(/^409/);
    expect(String(await api.get(`${base}/${first.id}/files/walls.csv`))).toContain('Wall 1');
    const barriers = JSON.parse(await api.get(`${base}/${first.id}/files/barriers.geojson`));
    expect(barriers).toEqual(first.result.barriers);
    const other = await api.importStudy(smallStudy());
    expect((await api.send('GET', `/studies/${other.id}/wall-designs/${first.id}`)).status).toBe(404);

    study.alternatives[0].wallDesign = { minHeightFt: 18 };
    await api.put(`/studies/${id}?revision=1`, study);
    const second = await ended(await api.post(base));
    expect(await refused(`${base}/${first.id}/adopt?revision=1`)).toMatch(/^409 Someone else/);
    await api.post(`${base}/${first.id}/adopt?revision=2`);
    expect(await refused(`${base}/${second.id}/adopt?revision=3`)).toMatch(/^409 .*walls have changed/);
    const { summary, at } = await api.run(id);
    expect(summary.alternatives[0].totals.byImpact).toMatchObject(first.result.after);
    expect((await api.get(`${at}/tables/proposed-walls`)).rows).toEqual(first.result.tables[0].rows);
    expect((await api.get(base)).map(({ status }) => status)).toEqual(['done', 'done', 'cancelled']);
  });
});
