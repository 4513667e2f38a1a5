import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { main } from '../../server/cli/main.ts';
import { apiAt } from '../support/api.ts';
import { BAD_STUDIES, spoiled } from '../support/bad-studies.ts';
import { pointedAt, serveProcess, wayside } from '../support/cli.ts';
import { freshDatabase, onEachDatabase } from '../support/databases.ts';
import { expectLayers, gisFiles } from '../support/gis-files.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { smallStudy, writeStudy } from '../support/small-study.ts';

const scratch = useScratch();
const small = () => writeStudy(scratch('small'), smallStudy());

function expectRefusal({ code, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
}

/** A port of our own that is taken, and hangs up on every caller. */
async function deadPort() {
  const listener = createServer((socket) => socket.destroy());
  await new Promise((resolve) => listener.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void listener.close());
  return listener.address().port;
}

describe('the command line', () => {
  it.each([
    ['serve', '--port'],
    ['assess', '--out'],
    ['trace', '--alternative'],
    ['inspect', '--crs'],
    ['import', '--no-run'],
    ['export', '--format'],
  ])('explains %s', async (command, flag) => {
    const [all, own] = await Promise.all([wayside(['--help']), wayside([command, '--help'])]);
    expect(all).toMatchObject({ code: 0, stdout: expect.stringContaining(`  ${command} `) });
    expect(own).toMatchObject({ code: 0, stdout: expect.stringMatching(`Usage: wayside ${command}[^]*${flag}`) });
  });

  it.each([
    [['asses'], /Did you mean assess/],
    [['assess', 'study.json'], /--out/],
    [['serve', '--port', '70000'], /0 to 65535/],
    [['inspect', 'no-such.zip'], /no-such\.zip: there is no such file/],
  ])('refuses %j', async (args, message) => expectRefusal(await wayside(args), message));
});

describe('wayside assess', () => {
  it('writes its files, with progress on stderr and the totals on stdout', async () => {
    const { code, stdout, stderr } = await wayside(['assess', small(), '--out', scratch('first')]);
    expect(code).toBe(0);
    expect(stderr).toMatch(/Reading parcels\.geojson.*Assessing receivers: Build\.\.\. \d+%.*Writing results/s);
    expect(stdout).toMatch(
      /Build\n +Noise impact +Sites +Dwelling units\n +severe +\d.*not-assessed +1 +0\n.*Vibration/s,
    );
    const [{ tables }] = JSON.parse(readFileSync(scratch('first', 'summary.json'), 'utf8')).alternatives;
    const names = ['contours.geojson', 'receivers.csv', 'receivers.geojson', ...tables.map(({ id }) => `${id}.csv`)];
    expect(
      readdirSync(scratch('first'), { recursive: true })
        .map((name) => name.replace('\\', '/'))
        .sort(),
    ).toEqual(['build', ...names.map((name) => `build/${name}`).sort(), 'summary.json']);
  });

  it.concurrent.each(Object.keys(BAD_STUDIES))('refuses %s, and writes nothing', async (fault) => {
    const { message, ...input } = spoiled(fault);
    expectRefusal(
      await wayside(['assess', writeStudy(scratch(fault), input), '--out', scratch(fault, 'out')]),
      message,
    );
    expect(existsSync(scratch(fault, 'out'))).toBe(false);
  });

  it("leaves an earlier run's files alone when it fails", async () => {
    await wayside(['assess', small(), '--out', scratch('kept')]);
    const contents = () =>
      ['summary.json', 'build/receivers.csv'].map((name) => readFileSync(scratch('kept', name), 'utf8'));
    const before = contents();
    const bad = writeStudy(scratch('bad'), spoiled('missing existing noise'));
    expect((await wayside(['assess', bad, '--out', scratch('kept')])).code).toBe(2);
    expect(contents()).toEqual(before);
    expectRefusal(
      await wayside(['assess', small(), '--out', scratch('kept', 'summary.json')]),
      /Cannot write the results/,
    );
    expect(contents()).toEqual(before);
  });
});

describe('wayside inspect', () => {
  it('prints JSON alone on stdout, in the CRS that it is given', async () => {
    writeFileSync(scratch('sites.csv'), 'id,x,y\na,500000,4427757.219\n');
    const { code, stdout, stderr } = await wayside(['inspect', scratch('sites.csv'), '--crs', 'EPSG:32616', '--json']);
    expect([code, stderr]).toEqual([0, 'Reading sites.csv...\n']);
    const bbox = [-87, 40, -87, 40].map((degrees) => expect.closeTo(degrees, 6));
    expect(JSON.parse(stdout).layers).toMatchObject([
      { featureCount: 1, geometryType: 'Point', crs: 'EPSG:32616', bbox },
    ]);
  });

  it("keeps a file's text from driving the terminal", async () => {
    const feature = {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [-89, 40] },
      properties: { 'a\x1b[2Jb': 1 },
    };
    writeFileSync(scratch('escape.geojson'), JSON.stringify(feature));
    const { stdout } = await wayside(['inspect', scratch('escape.geojson')]);
    expect(stdout).toMatch(/1 feature, Point/);
    expect(stdout).not.toContain('\x1b');
  });
});

describeWith('shared', 'wayside inspect on awkward public files', () => {
  // In this process, so that GDAL starts once.
  it.each(gisFiles())('reads $name as GDAL does', async ({ file, layers }) => {
    const [stdout] = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
    onTestFinished(() => void vi.restoreAllMocks());
    expect(await main(['node', 'wayside', 'inspect', file, '--json'])).toBe(0);
    expectLayers(JSON.parse(stdout.mock.calls.map(([text]) => text).join('')), layers);
  });
});

describe('wayside serve', () => {
  it.each([
    [['--trust-proxy', 'true'], /--trust-proxy cannot take "true"\. Give addresses or ranges/],
    [['--trust-proxy', '127.0.0.1/33'], /cannot take "127\.0\.0\.1\/33"/],
  ])('refuses %j before it opens anything', async (flags, message) => {
    expectRefusal(await wayside(['serve', '--port', '0', '--data', scratch('unopened'), ...flags]), message);
    expect(existsSync(scratch('unopened'))).toBe(false);
  });

  it('refuses a port that is taken before it opens anything', async () => {
    const port = await deadPort();
    expectRefusal(
      await wayside(['serve', '--port', String(port), '--data', scratch('unopened')]),
      /Cannot listen.*--port/,
    );
    expect(existsSync(scratch('unopened'))).toBe(false);
  });

  it('says that DATABASE_URL does not answer, without showing its password', async () => {
    const ended = await wayside(['serve', '--port', '0'], {
      DATABASE_URL: `postgres://me:sesame@127.0.0.1:${await deadPort()}/x`,
    });
    expectRefusal(ended, /Cannot connect to DATABASE_URL.*unset it/);
    expect(ended.stderr).not.toContain('sesame');
  });

  it('gets its flags from `npm start`, and prints the address of the sample', async () => {
    const { location, drop } = await freshDatabase(process.env.TEST_DATABASE_URL ? 'postgresql' : 'embedded');
    const service = await serveProcess(location, { command: ['scripts/start.js'] });
    onTestFinished(() => service.stop('SIGKILL').then(drop));

    const sample = await apiAt(service.url).get(`/studies/${new URL(service.address).searchParams.get('study')}`);
    expect(sample).toMatchObject({ name: expect.stringContaining('fictional'), runs: [{ status: 'done' }] });
    // The whole sample is run here alone, so this also checks what it shows off.
    const { summary } = await apiAt(service.url).get(`/studies/${sample.id}/runs/${sample.runs[0].id}`);
    expect(summary.notes.filter(({ severity }) => severity === 'warning')).toEqual([]);
    for (const { totals } of summary.alternatives) expect(totals.byImpact.severe.sites).toBeGreaterThan(0);
    expect(summary.alternatives.flatMap(({ featureKinds }) => featureKinds)).toEqual(
      expect.arrayContaining(['crossing', 'horn-zone', 'facility', 'existing-road', 'construction-site']),
    );
    expect(summary.alternatives[0].totals.byLandUse.laboratory).toBeDefined();
    expect(new URL(service.url).port).not.toBe('4310');
    expect(service.output.stdout).toContain(location.folder ?? 'PostgreSQL');
    expect((await service.stop('SIGINT')).code).toBe(0);
  });
});

onEachDatabase('wayside import', (database) => {
  it('stores and runs a study for `wayside serve`, and stores nothing of a bad one', async () => {
    const { location, drop } = await freshDatabase(database);
    const [flags, env] = pointedAt(location);
    // The embedded database is slow to open, and its refusals are tested through the API.
    if (location.url) {
      const bad = spoiled('a truncated file');
      expectRefusal(await wayside(['import', writeStudy(scratch('cut'), bad)], env), bad.message);
    }
    // The sample's parcels as a loose shapefile, beside one of its tracks.
    const sample = (name) => readFileSync(`${ROOT}/data/sample/${name}`);
    const study = {
      ...smallStudy().study,
      layers: { parcels: { file: 'parcels.shp', defaults: { landUse: 'single-family' } } },
    };
    const files = { ...unzipSync(sample('parcels.zip')), 'track.geojson': sample('through-town.geojson') };
    const { code, stdout, stderr } = await wayside(
      ['import', writeStudy(scratch('loose'), { study, files }), ...flags],
      env,
    );
    expect(code, stderr).toBe(0);
    expect(stderr).toMatch(/Reading parcels\.shp.*Storing track\.geojson.*\d+%/s);

    const service = await serveProcess(location);
    onTestFinished(() => service.stop('SIGKILL').then(drop));
    const [{ id }, ...others] = await apiAt(service.url).get('/studies');
    expect(others).toEqual([]);
    expect(stdout).toMatch(new RegExp(`severe.*Stored as study ${id}`, 's'));
    expect(await apiAt(service.url).get(`/studies/${id}/runs`)).toMatchObject([{ status: 'done' }]);
  });
});
