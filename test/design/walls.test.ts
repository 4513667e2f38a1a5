// By hand, for the scene's train: Ldn is 70.70 at 50 ft and falls by 15 log(d/50), so it is 66.18 at 100 ft. On an
// existing 55, severe impact begins at 61.16 (FRA 2012, Appendix A). An 8 ft wall takes off 5 dB and a 16 ft wall 8.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { designWalls } from '../../server/design/design.ts';
import { box, feet, line, point, prepared } from '../assessment/scene.ts';
import { wayside } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { collection, lineAt, smallStudy, writeStudy } from '../support/small-study.ts';

function design({ wallDesign = {}, alternative = {}, ...settings }) {
  const { design: made } = designWalls(prepared({ ...settings, alternative: { ...alternative, wallDesign } }), 0);
  const panels = made.barriers.features.map(({ properties, geometry }) => {
    const [[fromX, y], [toX]] = [0, -1].map((end) =>
      feet(geometry.coordinates.at(end)).map((ft) => Math.round(ft) + 0),
    );
    return { ...properties, fromX, toX, y };
  });
  const reasons = made.remaining.filter(({ isTargeted }) => isTargeted).map(({ reason }) => reason);
  return { ...made, panels, walls: made.tables[0].rows, left: made.tables[1].rows, why: reasons };
}

/** It needs 4.40 dB. From 20 ft out, a wall fills its view from 90 tan 60° = 156 ft either side. */
const HOME = point(0, 110);

describe('a design', () => {
  test('is the shortest low wall that gives the minimum reduction, on the side of the home', () => {
    // 150 ft hides 59.04° of 60°. So 300 ft of wall gives 4.85 dB and 350 ft gives 4.93, neither of which rounds to 5.
    const even = { minHeightFt: 8, maxHeightFt: 8 };
    const { panels, walls, costUsd, after } = design({ receivers: [point(0, -110)], wallDesign: even });
    expect(panels).toMatchObject([{ fromX: -200, toX: 200, y: -20, heightFt: 8, benefitedUnits: 1 }]);
    expect(walls).toMatchObject([{ side: 'right', fromStation: '48+00', toStation: '52+00', severeRemovedSites: 1 }]);
    expect(costUsd).toBeCloseTo(400 * 8 * 53, -1);
    expect(after.severe.sites).toBe(0);
  });

  test('stands on the deck of a viaduct, at its price and within its height', () => {
    const wallDesign = { viaductMaxHeightFt: 8, viaductCostUsdPerSqFt: 100 };
    const { walls, lengthFt, costUsd } = design({
      receivers: [point(0, 200)],
      track: { profile: 'aerial' },
      wallDesign,
    });
    expect(walls).toMatchObject([{ maxHeightFt: 8, viaductFt: expect.closeTo(lengthFt, 0) }]);
    expect(costUsd / (lengthFt * 8 * 100)).toBeCloseTo(1, 2);
  });

  test('leaves a gap at a crossing, and says when that is what leaves an impact', () => {
    const crossings = { points: { file: 'crossings.geojson' }, quietZone: true, bellSeconds: 0 };
    const street = Array.from({ length: 11 }, (_, i) => point(100 * i - 500, 110));
    const { panels, remaining } = design({
      receivers: street,
      files: { 'crossings.geojson': [point(0, 0)] },
      alternative: { crossings },
      wallDesign: { crossingGapFt: 100, offsetFt: 30 },
    });
    expect(panels.filter(({ fromX, toX }) => fromX < 50 && toX > -50)).toEqual([]);
    expect(panels.flatMap(({ fromX, toX }) => [fromX, toX])).toEqual(expect.arrayContaining([-50, 50]));
    expect(new Set(panels.map(({ y }) => y))).toEqual(new Set([30]));
    // The gap is 53% of the view from the home that faces it, so no wall can take off more than 2.7 dB.
    expect(remaining.find(({ at }) => Math.abs(feet(at)[0]) < 1)).toMatchObject({ reason: 'crossing' });
  });

  test.each([
    ['height', { receivers: [point(0, 50)] }],
    ['no-shielding', { receivers: [point(0, 15)] }],
    ['gap', { wallDesign: { gaps: [{ side: 'left', fromFt: 4000, toFt: 6000 }] } }],
    ['building', { buildings: [box(-400, 15, 400, 25, { heightFt: 1, outbuilding: true })] }],
    ['reduction', { wallDesign: { minReductionDb: 9 } }],
    ['ceiling', { wallDesign: { maxCostPerUnitUsd: 50_000 } }],
    ['budget', { wallDesign: { target: 'budget', budgetUsd: 50_000 } }],
  ])('gives the reason "%s", and prices insulation', (reason, settings) => {
    const { why, wallCount, left, insulationUsd } = design({ receivers: [HOME], ...settings });
    expect({ why, wallCount }).toEqual({ why: [reason], wallCount: 0 });
    expect(insulationUsd).toBeGreaterThan(0);
    expect(left).toMatchObject([{ impact: 'severe', insulationUsd, reason: expect.stringMatching(/\.$/) }]);
  });

  test('keeps existing walls, and replaces proposed ones unless told to keep them', () => {
    const along = (fromX, toX, properties) => line([fromX, toX].map((x) => [x, 20]), properties); // prettier-ignore
    const settings = {
      receivers: [HOME, point(2000, 110)],
      walls: [
        along(-3000, -2000, { id: 'Wall 1', heightFt: 12, status: 'existing' }),
        along(-300, 300, { id: 'drawn', heightFt: 8 }),
      ],
    };
    const named = ({ panels }) => [...new Set(panels.map(({ wall }) => wall))];
    const afresh = design(settings);
    expect(named(afresh)).toEqual(['Wall 1', 'Wall 2', 'Wall 3']);
    expect(afresh.panels[0]).toMatchObject({ status: 'existing', heightFt: 12, costUsd: 0 });
    expect(afresh.notes.map(({ code }) => code)).toContain('walls-replaced');
    const added = design({ ...settings, wallDesign: { keepProposed: true } });
    expect(named(added)).toEqual(['Wall 1', 'drawn', 'Wall 2']);
    expect(added).toMatchObject({ wallCount: 1, before: { severe: { sites: 1 } }, after: { severe: { sites: 0 } } });
  });

  test('plots the best buy first, and is the same each time', () => {
    const flats = point(2000, 110, { landUse: 'multi-family', units: 10 });
    const settings = { receivers: [HOME, flats], wallDesign: { maxHeightFt: 8 } };
    const made = design(settings);
    const wallUsd = 400 * 8 * 53;
    expect(made.curve.map(({ costUsd, severe }) => [Math.round((100 * costUsd) / wallUsd), severe])).toEqual([
      [0, 0],
      [100, 10],
      [200, 11],
    ]);
    expect(design(settings)).toEqual(made);
  });
});

describe('wayside mitigate', () => {
  const scratch = useScratch();
  const read = (...parts) => readFileSync(path.join(...parts), 'utf8');

  test('writes walls that give the same results when they are fed back', async () => {
    const input = smallStudy();
    const [build] = input.study.alternatives;
    input.study.alternatives = [
      { ...build, name: 'Other' },
      { ...build, method: 'detailed', barriers: { file: 'old.geojson' } },
    ];
    input.files['old.geojson'] = collection([lineAt(25, 900, 1000), { heightFt: 9, status: 'existing' }]);
    const studyPath = writeStudy(scratch('study'), input);
    const [out, again] = ['designed', 'again'].map((name) => scratch(name));

    const unnamed = await wayside(['mitigate', studyPath, '--out', out]);
    expect(unnamed).toMatchObject({ code: 2, stderr: expect.stringContaining('"Other", "Build" as --alternative') });
    expect(existsSync(out)).toBe(false);
    const flags = ['--alternative', 'Build', '--target', 'no-moderate', '--out', out];
    expect(await wayside(['mitigate', studyPath, ...flags])).toMatchObject({ code: 0 });
    const { features } = JSON.parse(read(out, 'build', 'barriers.geojson'));
    expect(features.length).toBeGreaterThan(1);
    for (const {
      properties: { heightFt, lengthFt, costUsd, benefitedUnits },
    } of features.slice(1)) {
      expect(costUsd / (heightFt * lengthFt * 53)).toBeCloseTo(1, 2);
      expect(benefitedUnits).toBeGreaterThanOrEqual(0);
    }

    expect(await wayside(['assess', path.join(out, 'study-with-walls.json'), '--out', again])).toMatchObject({
      code: 0,
    });
    for (const name of ['receivers.csv', 'proposed-walls.csv', 'contours.geojson'])
      expect(read(again, 'build', name), name).toBe(read(out, 'build', name));
  });
});
