import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CSV, SEL_DBA } from '../passby/flat-record.ts';
import { wayside } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';

const scratch = useScratch();
const fileOf = (name, content) => (writeFileSync(scratch(name), content), scratch(name));
const TEST = '--vehicle coach --train-length-ft 656.168 --speed-mph 186.4114 --position 1'.split(' ');

test('passby prints the verdicts, and writes the analysis, the plots and a train', async () => {
  const { code, stdout } = await wayside([
    'passby',
    fileOf('meter.csv', CSV),
    ...TEST,
    '--night-trains',
    '200',
    '--out',
    scratch('out'),
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/EU, Coach .*: Unconfirmed limit/);
  expect(stdout).toMatch(/China, Night.*: Fails \(within uncertainty.*\n.*0\.3 dB over, ±3 dB; at most 185 trains/);
  expect(stdout).toContain('Give --day-trains to get a verdict.');
  expect(readdirSync(scratch('out'))).toEqual(expect.arrayContaining(['analysis.json', 'history.svg', 'speed-us.svg']));
  expect(JSON.parse(readFileSync(scratch('out', 'train.json'), 'utf8')).measured[0].selDba).toBeCloseTo(SEL_DBA, 2);
});

test('passby refuses an uneven record, and writes nothing', async () => {
  const uneven = fileOf('uneven.csv', CSV.replace('\n2.8,60', ''));
  const { code, stderr } = await wayside(['passby', uneven, ...TEST, '--out', scratch('none')]);
  expect([code, existsSync(scratch('none'))]).toEqual([2, false]);
  expect(stderr).toMatch(/^Error: uneven.csv, line 30: the step is uneven.*give --step-s\.\n$/);
});

test('catalogue lists the prices of FRA 2022, Table 56', async () => {
  expect((await wayside(['catalogue'])).stdout).toMatch(/^skirts .* 68,000 +30 +0 +79,333 +9,917 +2019 +1$/m);
});

test('route-cost says that it is report mode, and checks a route file', async () => {
  const { stdout } = await wayside(['route-cost', 'california']);
  expect(stdout).toMatch(/^Report mode: /);
  expect(stdout).toMatch(/^D1 +9\.5 +41,875 +80\.7 +19\.8 +4,073,847 +97\.29$/m);
  const route = { name: 'Mine', sections: [{ name: 'A', lengthMi: 2, residents: 30, methods: ['window'] }] };
  const { code, stderr } = await wayside(['route-cost', fileOf('route.json', JSON.stringify(route))]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/route\.json: .*methods.*"windows"/);
});
