import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { traceOf } from '../../server/assessment/trace.ts';
import { exampleLdnAt, line, point, prepared } from '../assessment/scene.ts';
import { HOUSE_DB, transit, transitVdb } from '../assessment/vibration/scene.ts';

/** A run without the contours and the other findings, which would take most of the time. */
function rowsOf(settings) {
  const ready = prepared(settings);
  const [model] = ready.alternatives;
  const parts = model.parts.map((part) => ({ ...part, finish: undefined }));
  return assess({ ...ready, alternatives: [{ ...model, parts }] }).alternatives[0].receivers.map((r) => r.receiver);
}

function whole(settings) {
  const [found] = assess(prepared(settings)).alternatives;
  return {
    ...found,
    rows: found.receivers.map(({ receiver }) => receiver),
    table: (id) => found.tables.find((table) => table.id === id),
    blocks: (i) => traceOf(found.receivers[i], { ...found, criteria: found.summary.criteria }).blocks,
  };
}

const wall = (fromX, toX, y, properties) =>
  line(
    [
      [fromX, y],
      [toX, y],
    ],
    properties,
  );

// At an existing Ldn of 55, moderate impact begins at 55.3 and severe at 61.2. The train gives 66.2 at 100 ft and 61.7
// at 200 ft. FRA 2012, section 4.2.7, takes 5 dB off for a wall, and 8 dB from 16 ft up.
describe('proposed walls', () => {
  const run = whole({
    receivers: [
      point(-2000, 100, { id: 'eased', landUse: 'multi-family', units: 6 }),
      point(-2000, 200, { id: 'cleared' }),
      point(2000, 100, { id: 'helped' }),
      point(2000, -100, { id: 'across' }),
      point(2000, -60, { id: 'school', landUse: 'school' }),
      point(0, 100, { id: 'shop', landUse: 'commercial' }),
    ],
    walls: [
      wall(-3000, -1500, 20, { id: 'a1', wall: 'west', heightFt: 16 }),
      wall(-1500, -1000, 20, { id: 'a2', wall: 'west', heightFt: 10 }),
      wall(1500, 2500, 20, { id: 'east', heightFt: 10 }),
      wall(4000, 4500, -20, { id: 'old', heightFt: 10, status: 'existing' }),
    ],
  });

  test('leave the level and the verdict without them', () => {
    expect(run.summary.hasMitigation).toBe(true);
    expect(run.rows.map(({ unmitigatedImpact, impact }) => [unmitigatedImpact, impact])).toEqual([
      ['severe', 'moderate'],
      ['severe', 'none'],
      ['severe', 'severe'],
      ['severe', 'severe'],
      ['severe', 'severe'],
      ['not-assessed', 'not-assessed'],
    ]);
    for (const [i, distanceFt] of [100, 200, 100, 100].entries())
      expect(run.rows[i].unmitigatedDba).toBeCloseTo(exampleLdnAt(distanceFt), 2);
  });

  test('are tabled, with stepped panels as one', () => {
    const [west, east, ...others] = run.table('proposed-walls').rows;
    expect(others).toEqual([]);
    expect(west).toMatchObject({ wall: 'west', panels: 2, minHeightFt: 10, maxHeightFt: 16, side: 'left' });
    expect(west).toMatchObject({ fromStation: '20+00', toStation: '40+00', benefitedSites: 2, benefitedUnits: 7 });
    expect(west).toMatchObject({ severeRemovedSites: 2, severeRemovedUnits: 7, clearedSites: 1, clearedUnits: 1 });
    expect(west.costUsd / ((1500 * 16 + 500 * 10) * 53)).toBeCloseTo(1, 4);
    expect(west.costPerUnitUsd).toBe(Math.round(west.costUsd / 7));
    expect(east).toMatchObject({ benefitedUnits: 1, severeRemovedSites: 0, clearedSites: 0 });
    expect(east.maxReductionDb).toBeCloseTo(5, 6);
  });

  test('leave impacts, whose dwellings are priced for insulation', () => {
    const { rows, about } = run.table('remaining-impacts');
    expect(Object.fromEntries(rows.map(({ id, insulationUsd }) => [id, insulationUsd]))).toEqual({
      across: 37_500,
      helped: 37_500,
      school: null,
      eased: 6 * 37_500,
    });
    expect(rows.at(-1).id).toBe('eased');
    expect(about).toMatch(/\$75,000 for the severe impacts and \$225,000 for the moderate.*1 site has no dwelling/);
  });

  test('show in the trace', () => {
    const { text, terms } = run.blocks(1).find(({ title }) => title === 'Before mitigation');
    expect(text).toBe('Without mitigation there would be a severe impact.');
    expect(terms.slice(0, 3).map(({ value }) => value.toFixed(1))).toEqual(['61.7', '-8.0', '53.7']);
    expect(terms[1].detail).toContain('"west"');
  });
});

test('an existing wall is no mitigation', () => {
  const walls = [wall(-3000, 3000, 20, { heightFt: 10, status: 'existing' })];
  const [row] = rowsOf({ receivers: [point(0, 100)], walls });
  expect([row.unmitigatedDba, row.unmitigatedImpact, row.unmitigatedVibrationImpact]).toEqual([null, null, null]);
});

test('a wall counts where it leaves a farther, open section the loudest', () => {
  const [row] = rowsOf({
    receivers: [point(0, 100)],
    walls: [wall(-175, 175, 60, { heightFt: 16 })],
    track: { sections: [{ fromFt: 5280, toFt: 10_000, speedMph: 180, profile: 'aerial' }] },
  });
  expect(row.distanceFt).toBeGreaterThan(290);
  expect(row.unmitigatedDba).toBeGreaterThanOrEqual(exampleLdnAt(100) - 0.01);
});

test('the levels without mitigation are those of the study with its mitigation deleted', () => {
  const x = fc.integer({ min: -900, max: 900 });
  const walls = fc.tuple(x, x, fc.constantFrom(-30, 20, 45), fc.integer({ min: 6, max: 20 }), fc.boolean());
  const receivers = [-700, -300, 0, 250, 600].flatMap((east) => [point(east, 90), point(east, 400), point(east, -150)]);
  const stretches = [{ fromFt: 4000, toFt: 5500, methods: ['railDampers'] }];
  fc.assert(
    fc.property(
      fc.array(walls, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      fc.boolean(),
      (given, detailed, damped) => {
        const drawn = given.map(([a, b, y, heightFt, isOld], i) =>
          wall(a, b + 0.5, y, { heightFt, status: isOld && i > 0 ? 'existing' : 'proposed' }),
        );
        const method = detailed ? 'detailed' : 'general';
        const track = { sections: [{ fromFt: 5200, toFt: 5600, speedMph: 190, profile: 'aerial' }] };
        const measures = damped ? { stretches } : undefined;
        const mitigated = rowsOf({ receivers, track, walls: drawn, alternative: { method, measures } });
        const old = drawn.filter(({ properties }) => properties.status === 'existing');
        const bare = rowsOf({ receivers, track, walls: old, alternative: { method } });
        expect(mitigated.map((row) => [row.unmitigatedDba, row.unmitigatedImpact])).toEqual(
          bare.map((row) => [row.projectDba, row.impact]),
        );
      },
    ),
    { seed: 6, numRuns: 8 },
  );
});

test('track treatments and special frogs are mitigation', () => {
  const vibration = {
    treatments: [{ fromFt: 4000, toFt: 6000, treatment: 'ballast-mat' }],
    crossovers: [{ fromFt: 7990, toFt: 8010, frog: 'movable-point' }],
  };
  const homes = [
    [0, 40],
    [3000, 80],
  ];
  const run = whole(transit({ homes, track: { vibration } }));
  for (const row of run.rows) expect([row.unmitigatedVibrationImpact, row.vibrationImpact]).toEqual(['impact', 'none']);
  expect(run.rows[0].unmitigatedVibrationVdb).toBeCloseTo(transitVdb(40) + HOUSE_DB, 1);
  expect(run.rows[1].unmitigatedVibrationVdb).toBeCloseTo(transitVdb(80) + HOUSE_DB + 10, 1);
  expect(run.blocks(0).find(({ title }) => title === 'Vibration before mitigation').text).toMatch(/would be an impact/);
});
