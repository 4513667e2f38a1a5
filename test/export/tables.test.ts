import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { receiverSchema } from '../../server/assessment/results.ts';
import { downloadName } from '../../server/export/file-name.ts';
import { csvLines } from '../../server/export/formats/csv.ts';
import { MOST_WORKBOOK_RECEIVERS, writeWorkbook } from '../../server/export/formats/xlsx.ts';
import { inventoryTable } from '../../server/export/inventory.ts';
import { plainTable, recordOf } from '../../server/export/table.ts';
import { writeExport } from '../../server/export/write-export.ts';
import { describeWith } from '../support/needs.ts';
import { throughTown } from '../support/sample.ts';
import { writeStudy as writeFiles } from '../support/small-study.ts';
import { AWKWARD, byId, ogrFeatures, ogrLayers, scratchFolder, sourcesOf, writeStudy, zipTexts } from './fixtures.ts';

const folder = scratchFolder();
let fast;
beforeAll(async () => void ([fast] = await sourcesOf(writeStudy(folder))));

async function exported(format, crs) {
  const filePath = path.join(folder, `export.${format}`);
  await writeExport(fast, { format, crs, filePath });
  return filePath;
}
const recordsOf = ({ columns, rows }) => rows.map(({ cells }) => recordOf(columns, cells));

describe('the inventory', () => {
  test('has the contour distances of FRA 2012, Example 4-1, and counts sites under their loudest segment', () => {
    const [atGrade, aerial, tunnel] = recordsOf(inventoryTable(fast));
    // On the viaduct the example's equations give 420.7 and 184.4 ft. At grade is 4 dB less: a factor of 10^(4/15).
    expect(atGrade).toEqual({
      ...{ track: '+main <i>line</i>', profile: 'at-grade', fromStation: '0+00', toStation: '52+80' },
      ...{ fromMile: 0, toMile: 1, existingLdnDba: 65, speedMph: 160, moderateContourFt: 228, severeContourFt: 100 },
      ...{ moderateSf: 1, moderateMf: 1, moderateInst: 1, moderateOther: 0, moderateUnits: 13 },
      ...{ severeSf: 1, severeMf: 0, severeInst: 0, severeOther: 1, severeUnits: 1 },
    });
    expect(aerial).toMatchObject({
      moderateContourFt: 421,
      severeContourFt: 184,
      moderateSf: 1,
      severeSf: 1,
      severeMf: 1,
      severeUnits: 31,
    });
    expect(tunnel).toMatchObject({ moderateContourFt: null, severeContourFt: null, moderateSf: 0, severeSf: 0 });
  });

  test("adds up to the run's totals in the sample study", async () => {
    for (const source of await sourcesOf(writeFiles(path.join(folder, 'sample'), throughTown()))) {
      const sum = (...columns) =>
        recordsOf(inventoryTable(source))
          .flatMap((row) => columns.map((column) => row[column]))
          .reduce((a, b) => a + b);
      for (const impact of ['moderate', 'severe']) {
        const sites = sum(...['Sf', 'Mf', 'Inst', 'Other'].map((kind) => impact + kind));
        expect({ sites, units: sum(`${impact}Units`) }).toEqual(source.alternative.summary.totals.byImpact[impact]);
        expect(sites).toBeGreaterThan(0);
      }
    }
  });
});

describe('CSV', () => {
  test("has the API's columns, a byte-order mark for accents, and no formula", async () => {
    const text = readFileSync(await exported('csv'), 'utf8');
    expect(text[0]).toBe('\ufeff');
    const rows = parse(text, { bom: true, columns: true });
    expect(Object.keys(rows[0])).toEqual(Object.keys(receiverSchema.shape));
    expect(rows.slice(0, 4).map(({ address }) => address)).toEqual([
      "'=1+2",
      AWKWARD.markup,
      AWKWARD.quotes,
      AWKWARD.long,
    ]);
    expect(rows[2]).toMatchObject({ projectDba: '63.5', existingDba: '65.0', counted: 'true', davisVdbRe1nms: '' });
    expect(rows[2].lon).toMatch(/^-71\.\d{7}$/);
  });

  test('any text comes back whole, and never begins a formula', () => {
    const text = fc
      .tuple(fc.constantFrom('', ' ', '=', '+', '-', '@', '\t', ' =', '＝', '"'), fc.string())
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, (value) => {
        const table = plainTable('t', { value: ['text', ''], n: ['integer', ''] }, [{ value, n: -1 }]);
        const [, [cell, n]] = parse([...csvLines(table)].join(''), { bom: true });
        expect([value, `'${value}`]).toContain(cell);
        expect(cell.trimStart()).not.toMatch(/^[=+\-@＝]/);
        expect(n).toBe('-1');
      }),
      { seed: 1 },
    );
  });
});

describe('a workbook', () => {
  test('has no formula', async () => {
    const parts = zipTexts(await exported('xlsx'));
    const sheets = Object.entries(parts).filter(([name]) => /worksheets\/sheet/.test(name));
    expect(sheets).toHaveLength(6 + fast.alternative.tables.length);
    for (const [, xml] of sheets) expect(xml).not.toMatch(/<f[ >]/);
    expect(parts['xl/sharedStrings.xml']).toContain('>_x005F_x0041_<');
  });

  test('with too many receivers is refused', async () => {
    const receivers = { rows: { length: MOST_WORKBOOK_RECEIVERS + 1 } };
    await expect(writeWorkbook(path.join(folder, 'big.xlsx'), { receivers }, [])).rejects.toThrow(
      /250,000.*Export a CSV/,
    );
  });
});

describeWith('gdal', 'tables, as native GDAL reads them', () => {
  const headed = ['--config', 'OGR_XLSX_HEADERS', 'FORCE'];

  test('a workbook has the totals, the inventory and the receivers', async () => {
    const file = await exported('xlsx');
    expect(ogrLayers(file).join()).toMatch(/^Totals,Inventory,Receivers,Counts,Clusters,Vibration,.*About,Fields$/);
    expect(ogrFeatures(file, 'Totals', ...headed)[0].properties).toMatchObject({
      ...{ alternative: 'Fast', landUse: 'all', severeSites: 4, severeUnits: 32, moderateSites: 4, moderateUnits: 14 },
      ...{ noneSites: 2, notAssessedSites: 2 },
    });
    const inventory = ogrFeatures(file, 'Inventory', '--config', 'OGR_XLSX_HEADERS', 'DISABLE').map(({ properties }) =>
      Object.values(properties).join('|'),
    );
    expect(inventory[1]).toBe(
      'Track|Profile|From|To|From|To|Ldn (dBA)|(mph)|Moderate|Severe|SF|MF|Inst|Other|Units|SF|MF|Inst|Other|Units',
    );
    expect(inventory[2]).toBe('+main <i>line</i>|at-grade|0+00|52+80|0|1|65|160|228|100|1|1|1|0|13|1|0|0|1|1');
    expect(inventory[5]).toMatch(/^Total\|+2\|1\|1\|0\|14\|2\|1\|0\|1\|32$/);
    const receivers = byId(ogrFeatures(file, 'Receivers', ...headed));
    for (const id of ['formula', 'markup', 'long', 'builtIn'])
      expect(receivers[id].properties.address).toBe(AWKWARD[id]);
    expect(receivers['007'].properties.landUse).toBe('commercial');
    expect(receivers.quotes.properties.projectDba).toBe(63.5);
  });

  test.each(['csv', 'xlsx'])('a %s in State Plane gains the x and y that ogr2ogr gives', async (format) => {
    const { school } = byId(ogrFeatures(path.join(folder, 'sites.geojson'), 'sites', '-t_srs', 'EPSG:2249'));
    const rows = byId(
      ogrFeatures(await exported(format, 'EPSG:2249'), format === 'csv' ? 'export' : 'Receivers', ...headed),
    );
    expect(Number(rows.school.properties.x)).toBeCloseTo(school.geometry.coordinates[0], 1);
    expect(Number(rows.school.properties.y)).toBeCloseTo(school.geometry.coordinates[1], 1);
    expect(rows.shapeless.properties.x || null).toBeNull();
  });
});

test('a download has a plain name, whatever the study is called', () => {
  expect(downloadName('San José: "A"/B', ['build', 'run-2'], 'kmz')).toBe('san-jose-a-b-build-run-2.kmz');
  expect(downloadName('東京', [], 'wayside')).toBe('study.wayside');
  expect(downloadName('NUL', [], 'wayside')).toBe('study-nul.wayside');
  fc.assert(
    fc.property(fc.string({ unit: 'binary', size: 'large' }), (name) =>
      /^[a-z0-9][a-z0-9-]{0,130}\.csv$/.test(downloadName(name, [name], 'csv')),
    ),
    { seed: 1 },
  );
});
