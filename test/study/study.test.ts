import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { prepare } from '../../server/assessment/prepare.ts';
import { alternativeId } from '../../server/study/ids.ts';
import { landUseResolver } from '../../server/study/land-use-codes.ts';
import { parseStudy, studyProblems } from '../../server/study/parse.ts';
import { inheritPins, withPins } from '../../server/study/pins.ts';
import { openStudyFile, readLayers } from '../../server/study/study-file.ts';
import { point, scene, SERVICE } from '../assessment/scene.ts';
import { ROOT } from '../support/needs.ts';

const documentOf = (settings = {}) => scene({ receivers: [point(0, 100)], ...settings }).document;
const TRACK = 'alternatives.0.tracks.0';

describe('problems', () => {
  const section = (fromFt, toFt, settings) => ({ fromFt, toFt, ...settings });
  const override = { id: 'A', units: 2, reason: 'Counted' };

  it.each([
    ['layers', { layers: {} }],
    ['trains.express.carLengthFt', { trains: { express: { model: 'fra-maglev', cars: 4 } } }],
    ['trains.express.cars', { trains: { express: { model: 'fra-emu', powerUnits: 2, powerUnitLengthFt: 80 } } }],
    ['trains.express.powerUnits', { trains: { express: { model: 'fra-emu', cars: 8, carLengthFt: 80 } } }],
    [`${TRACK}.services.1.train`, { track: { services: [SERVICE, { ...SERVICE, train: 'constructor' }] } }],
    [`${TRACK}.speedMph`, { track: { speedMph: 230 } }],
    [
      `${TRACK}.sections.1.speedMph`,
      { track: { sections: [section(0, 9, { speedMph: 230, profile: 'tunnel' }), section(9, 20, { speedMph: 230 })] } },
    ],
    [`${TRACK}.sections.0.toFt`, { track: { sections: [section(9, 9)] } }],
    [
      `${TRACK}.sections.0.railHeightFt`,
      { track: { sections: [section(0, 9, { profile: 'aerial', railHeightFt: -30 })] } },
    ],
    [
      `${TRACK}.sections.0.fromFt`,
      {
        track: {
          sections: [
            section(50, 60, { speedMph: 80 }),
            section(0, 99, { speedMph: 90 }),
            section(10, 20, { speedMph: 90 }),
          ],
        },
      },
    ],
    ['alternatives.0.tracks.1.name', { tracks: [{ name: 'main' }, { name: 'main' }] }],
    ['overrides.1.id', { overrides: [override, override] }],
    ['overrides.0', { overrides: [{ id: 'A', reason: 'None' }] }],
    ['landUses.9.units', { landUses: { 9: { use: 'school', units: 3 } } }],
  ])('point to %s', (field, settings) => {
    expect(studyProblems(documentOf(settings)).map((problem) => problem.path.join('.'))).toEqual([field]);
  });

  it('include two alternatives that would share a folder', () => {
    const study = documentOf();
    study.alternatives.push({ ...study.alternatives[0], name: 'Build!' });
    expect(studyProblems(study)).toEqual([
      { path: ['alternatives', 1, 'name'], message: expect.stringContaining('"build"') },
    ]);
  });

  it('do not include a speed limit that overlaps a viaduct', () => {
    expect(
      studyProblems(
        documentOf({
          track: { sections: [section(0, 90, { speedMph: 80 }), section(50, 200, { profile: 'aerial' })] },
        }),
      ),
    ).toEqual([]);
  });

  it.each([
    [{ track: { speedMPH: 90 } }, 'tracks[0] has an unknown key "speedMPH". Did you mean "speedMph"?'],
    [{ track: { speedMph: '90' } }, 'speedMph is "90", but must be a number.'],
    [{ track: { profile: 'areial' } }, 'Did you mean "aerial"?'],
    [{ trains: { express: { model: 'fra-electrik' } } }, 'Did you mean "fra-electric"?'],
    [{ landUses: { 101: { use: 'hotel', unit: 2 } } }, 'landUses.101 has an unknown key "unit". Did you mean "units"?'],
    [{ existingNoise: { ldnDba: 550 } }, 'existingNoise.ldnDba is 550, but must be at most 100.'],
  ])('of form are explained: %j', (settings, message) => {
    expect(() => parseStudy(documentOf(settings))).toThrow(message);
  });
});

it('makes ids that are safe for a path', () => {
  expect(['San José / North', '../..', 'CON', '東京'].map((name, i) => alternativeId({ name }, i))).toEqual([
    'san-jose-north',
    'alternative-2',
    'alternative-3',
    'alternative-4',
  ]);
});

it("keeps a track's pin from revision to revision, until it is set to null", () => {
  const [old, fresh] = [1, 2].map((n) => ({ start: [n, n], end: [n, 0] }));
  const earlier = documentOf({ track: { stationing: { pin: old } } });
  const pinAfter = (stationing) =>
    withPins(inheritPins(documentOf({ track: { stationing } }), earlier), [[fresh]]).alternatives[0].tracks[0]
      .stationing.pin;
  expect([undefined, { startFt: 5 }, { pin: null }].map(pinAfter)).toEqual([old, old, fresh]);
});

describe('land-use codes', () => {
  const resolve = landUseResolver({
    '013': 'multi-family',
    300: 'hotel',
    '3*': 'commercial',
    '34*': 'office',
    940: 'school',
    'R-1': 'single-family',
    'Church, etc': 'worship',
  });

  it.each([
    ['300', 'hotel'],
    ['341', 'office'],
    ['399', 'commercial'],
    ['013', 'multi-family'],
    ['13', undefined],
    ['r-1', 'single-family'],
    ['Single Family', 'single-family'],
    ['399, 940; 013', 'multi-family'],
    ['Church, etc', 'worship'],
  ])('read %s as %s', (code, use) => {
    expect(resolve(code).mapped?.use).toBe(use);
  });

  it('report the unmapped part of a list', () => {
    expect(resolve('940, 777')).toEqual({ mapped: { use: 'school' }, unmapped: ['777'] });
  });
});

describe('the study file', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'wayside-study-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const document = documentOf({ name: 'San José' });
  const text = JSON.stringify(document, null, 2).replaceAll('\n', '\r\n');
  function open(bytes) {
    writeFileSync(path.join(folder, 'study.json'), bytes);
    return openStudyFile(path.join(folder, 'study.json'));
  }

  it.each([
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 without a BOM', Buffer.from(text, 'utf16le')],
  ])('reads the same in %s', async (_, bytes) => {
    expect((await open(bytes)).study).toEqual(document);
  });

  it('is refused in a code page, with the remedy', async () => {
    await expect(open(Buffer.from(text, 'latin1'))).rejects.toThrow(/UTF-8/);
  });

  it('finds a layer by a Windows path, and reads values as people type them', async () => {
    const { document, files } = scene({
      receivers: [],
      specs: { receivers: { file: 'gis\\sites.csv', where: { Keep: 'yes' } } },
    });
    const [lon, lat] = point(0, 100).geometry.coordinates;
    mkdirSync(path.join(folder, 'gis'));
    writeFileSync(
      path.join(folder, 'track-1.geojson'),
      JSON.stringify({ type: 'Feature', ...files.get('track-1.geojson')[0] }),
    );
    const table = [
      'ID,Land Use,UNITS,Existing Ldn dBA,keep,lon,lat',
      `007, Multi Family ,"1,200",60.5, YES,${lon},${lat}`,
      `8,hotel,,,no,${lon},${lat}`,
    ];
    writeFileSync(path.join(folder, 'gis', 'sites.csv'), table.join('\n'));
    const file = await open(JSON.stringify(document));
    const { receivers } = assess(prepare(file.study, await readLayers(file))).alternatives[0];
    expect(receivers.map(({ receiver }) => receiver)).toMatchObject([
      { id: '007', landUse: 'multi-family', units: 1200, existingDba: 60.5 },
    ]);
  });
});

it("accepts the example in the study file's manual", () => {
  const [, example] = /```json\r?\n(.*?)```/s.exec(readFileSync(path.join(ROOT, 'docs', 'study-file.md'), 'utf8'));
  expect(parseStudy(JSON.parse(example)).alternatives).toHaveLength(1);
});
