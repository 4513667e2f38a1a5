import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import {
  button,
  chooseFiles,
  clickMap,
  field,
  runStudy,
  shownTotals,
  showPanel,
  snap,
  textFile,
} from '../support/browser.ts';
import { describeWith } from '../support/needs.ts';
import { collection, lineAt, lonLatOf, smallStudy, squareAt, trackOf } from '../support/small-study.ts';
import { studyIdOf, useWorkbench } from '../support/workbench.ts';

// EPSG:3435, NAD83 / Illinois East (ftUS).
const ILLINOIS_EAST =
  '+proj=tmerc +lat_0=36.6666666666667 +lon_0=-88.3333333333333 +k=0.999975 +x_0=300000 +y_0=0 +ellps=GRS80 +units=us-ft';

/** Drops files on the page, as from a file manager. */
async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

function gtfsFeed() {
  const [from, to] = [lonLatOf(0, -300), lonLatOf(4000, -300)].map(([lon, lat]) => `${lat},${lon}`);
  const departures = ['06:00', '08:00', '08:30', '12:00', '23:00'];
  const tables = {
    'agency.txt': ['agency_name,agency_url,agency_timezone', 'Fictional Rail,https://example.org,America/Chicago'],
    'routes.txt': ['route_id,route_short_name,route_long_name,route_type', 'r,,Prairie Line,2'],
    'calendar.txt': [
      'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
      's,1,1,1,1,1,0,0,20260101,20261231',
    ],
    'stops.txt': ['stop_id,stop_name,stop_lat,stop_lon', `a,West,${from}`, `b,East,${to}`],
    'shapes.txt': ['shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', `l,${from},1`, `l,${to},2`],
    'trips.txt': ['route_id,service_id,trip_id,shape_id', ...departures.map((_, i) => `r,s,t${i},l`)],
    'stop_times.txt': [
      'trip_id,arrival_time,departure_time,stop_id,stop_sequence',
      ...departures.flatMap((time, i) => [`t${i},${time}:00,${time}:00,a,1`, `t${i},${time}:50,${time}:50,b,2`]),
    ],
  };
  const entries = Object.entries(tables).map(([name, lines]) => [name, strToU8(lines.join('\n'))]);
  return textFile('feed.zip', zipSync(Object.fromEntries(entries)));
}

describeWith('chromium', 'bringing files in through a browser', () => {
  const bench = useWorkbench();

  test('dropped files become a study, a missing CRS is asked for, and a mapping is reused', async () => {
    const page = await bench.open();
    const rows = [
      ['near', 'H1', 60],
      ['middle', 'H2', 350],
    ].map(([id, code, northFt]) => [id, code, ...proj4(ILLINOIS_EAST, lonLatOf(2000, northFt))].join());
    await button(page, 'New study').waitFor();
    await drop(page, {
      'homes.csv': ['id,land use,x,y', ...rows].join('\n'),
      'track.geojson': collection([lineAt(0)]),
      'broken.zip': 'PK\x03\x04 and no more',
    });
    await page.getByRole('alert').getByText('broken.zip').waitFor();
    await button(page, 'Add as alignment').click();

    await page.getByRole('heading', { name: 'homes.csv' }).waitFor();
    expect(await button(page, 'Add').isDisabled()).toBe(true);
    await page.getByRole('radio', { name: /EPSG:3435/ }).waitFor();
    await snap(page, 'crs');
    await page.getByRole('radio', { name: /EPSG:3435/ }).check();
    await button(page, 'Add as receivers').click();

    await button(page, 'Go there').click();
    await field(page, 'Select all 2').check();
    await field(page, 'Assign the selected codes').selectOption('single-family');
    await page.getByText('Save or reuse a mapping').click();
    await field(page, 'Save this mapping in the browser as').fill('County');
    await button(page, 'Save mapping').click();
    await button(page, 'Undo').click();
    await page.getByText('2 of 2 codes unassigned').waitFor();
    await field(page, 'Reuse a mapping').selectOption({ label: 'County' });

    await showPanel(page, 'Tracks');
    await field(page, 'Speed').fill('150');
    await field(page, 'Add a service').selectOption({ index: 1 });
    await field(page, 'Day trains').fill('40');
    await field(page, 'Night trains').fill('6');
    const before = await bench.api.get('/studies');
    await button(page, 'Run').click();
    await page.getByRole('alert').getByText('Set Existing Ldn under Land use').first().waitFor();
    await snap(page, 'refused');
    expect(await bench.api.get('/studies')).toEqual(before);

    await showPanel(page, 'Land use');
    await field(page, 'Existing Ldn').fill('50');
    await runStudy(page, 1);
    // The small study's train and distances: Ldn 66.9 and 55.4.
    expect(await shownTotals(page)).toMatchObject({ severe: [1, 1], moderate: [1, 1] });
  });

  test('an edited layer keeps its columns, however the study maps them', async () => {
    const input = smallStudy();
    const [lon, lat] = lonLatOf(3000, -350);
    input.files['sites.csv'] = `NAME,KIND,UNITS,lon,lat\nInn,hotel,feet,${lon},${lat}`;
    input.study.layers.receivers = { file: 'sites.csv', fields: { id: 'name', landUse: 'kind', units: null } };
    const { id, page } = await bench.openStudy(input, '&panel=layers&dock=closed');
    await button(page.getByRole('complementary'), 'Receivers').click();
    await button(page, 'Add a receiver').click();
    await clickMap(page, lonLatOf(1000, -350));
    await field(page, 'Land use').selectOption('multi-family');
    await field(page, 'Dwelling units').fill('8');
    await button(page, 'Keep the drawing').click();

    await drop(page, { 'plan.csv': 'From,To,Profile\n0+00,5+00,Tunnel\n' });
    await button(page, 'Use as sections').click();
    expect(await field(page, 'Profile, section 1').inputValue()).toBe('tunnel');
    await runStudy(page, 2);
    const [run] = await bench.api.get(`/studies/${id}/runs`);
    const { receivers } = await bench.api.get(`/studies/${id}/runs/${run.id}/alternatives/build/receivers`);
    expect(receivers.filter(({ source }) => source === 'receivers')).toMatchObject([
      { id: 'Inn', landUse: 'hotel', impact: 'moderate' },
      { id: 'R2', landUse: 'multi-family', units: 8, impact: 'moderate' },
    ]);
  });

  test('nothing that decides a verdict changes unseen when files are swapped', async () => {
    const input = smallStudy();
    const parcels = (column) => collection([squareAt(1000, 60), { PIN: 'near', CODE: '101', [column]: 45 }]);
    input.files['parcels.geojson'] = parcels('existingLdnDba');
    const { id, page } = await bench.openStudy(input, '&panel=layers');
    await drop(page, { 'parcels.geojson': parcels('Exist_Ldn') });
    await button(page, 'Replace').click();
    await page.getByText('The new parcels.geojson lacks existingLdnDba').waitFor();
    await button(page, /^Parcels/).click();
    await field(page, 'Existing Ldn').selectOption('Exist_Ldn');
    await button(page, 'Back to the layers').click();

    // A longer line of the deleted track's name, with a speed of its own.
    await button(page, 'Remove Alignment of main').click();
    await drop(page, {
      'main.geojson': collection(
        [lineAt(0, -1500), { speedMph: 60, kind: 'a' }],
        [lineAt(500), { speedMph: 60, kind: 'b' }],
      ),
    });
    await field(page, 'Keep only some features').selectOption('kind');
    await page.getByRole('checkbox', { name: 'a 1' }).check();
    await showPanel(page, 'Trains');
    await showPanel(page, 'Layers');
    await page.getByText('1 of 2 lines').waitFor();
    await button(page, 'Add as alignment').click();

    await showPanel(page, 'Tracks');
    await field(page, 'Speed').fill('150');
    await button(page, 'Ignore it').click();
    await field(page, 'Add a service').press('ArrowDown');
    expect(await field(page, 'Day trains').count()).toBe(0);
    await field(page, 'Add a service').selectOption('express');
    await field(page, 'Day trains').fill('40');
    await field(page, 'Night trains').fill('6');
    await runStudy(page, 2);
    const [run] = await bench.api.get(`/studies/${id}/runs`);
    const { receivers } = await bench.api.get(`/studies/${id}/runs/${run.id}/alternatives/build/receivers`);
    expect(receivers).toMatchObject([{ station: expect.stringMatching(/^25\+/), speedMph: 150, existingDba: 45 }]);
  });

  test('a GTFS feed gives a track and its trains', async () => {
    const { id, page } = await bench.openStudy(smallStudy(), '&panel=layers');
    await chooseFiles(page, button(page, 'Choose files'), gtfsFeed());
    await page.getByText('3 trains by day, 2 at night and 2 in the peak hour').waitFor();
    await field(page, 'Train').selectOption('express');
    await snap(page, 'gtfs');
    await button(page, 'Add the service').click();
    await field(page, 'Speed').fill('60');
    await runStudy(page, 2);
    const { tracks } = (await bench.stored(id)).alternatives[0];
    expect(tracks[1]).toMatchObject({ speedMph: 60, services: [{ dayTrains: 3, nightTrains: 2, peakHourTrains: 2 }] });
  });

  test('a bundle restores a deleted study', async () => {
    const input = smallStudy();
    input.study.name = 'To keep';
    const { id, page } = await bench.openStudy(input);
    const totals = await shownTotals(page);
    await button(page, 'Export').click();
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download bundle').click()]);
    const bundle = textFile(download.suggestedFilename(), readFileSync(await download.path()));
    await page.keyboard.press('Escape');

    await page.getByRole('link', { name: 'Wayside' }).click();
    await button(page, 'Delete To keep').click();
    await button(page, 'Delete for good').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect((await bench.api.send('GET', `/studies/${id}`)).status).toBe(404);

    await chooseFiles(page, button(page, 'Choose files'), bundle);
    expect(await shownTotals(page)).toEqual(totals);
    expect(trackOf(await bench.stored(studyIdOf(page))).speedMph).toBe(150);
  });
});
