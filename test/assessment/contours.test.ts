import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { probe } from '../../server/assessment/probe.ts';
import { covers, isValid } from '../corridor/validity.ts';
import { feet, line, lonLat, point, prepared, run, SERVICE } from './scene.ts';

const receivers = [point(0, 100)];
const contourOf = ({ contours }, kind, category = null) =>
  contours.find((each) => each.kind === kind && each.category === category);
const NOISE_KINDS = ['moderate', 'severe', 'level', 'startle', 'wildlife'];
const noiseOf = ({ contours }) => contours.filter(({ kind }) => NOISE_KINDS.includes(kind));
const halfWidthFt = ({ geometry }) => Math.max(...geometry.coordinates.flat(2).map((position) => feet(position)[1]));

describe('on straight track', () => {
  it.each([
    ['at-grade', 45, 881.378, 313.742],
    ['aerial', 70, 244.496, 111.244],
    ['aerial', 65, 420.656, 184.434],
  ])("draws FRA Example 4-1's contours %s over %d dBA", (profile, ldnDba, moderateFt, severeFt) => {
    const result = run({ receivers, track: { profile }, existingNoise: { ldnDba } });
    expect(halfWidthFt(contourOf(result, 'moderate', 2))).toBeCloseTo(moderateFt, 1);
    expect(halfWidthFt(contourOf(result, 'severe', 2))).toBeCloseTo(severeFt, 1);
    expect(result.note('no-contours').message).toContain('category 1, 3');
  });

  it("draws Example 4-1's startle and wildlife zones, and level contours in 5 dB steps", () => {
    const result = run({ receivers });
    expect(halfWidthFt(contourOf(result, 'startle'))).toBeCloseTo(33.6, 1);
    expect(halfWidthFt(contourOf(result, 'wildlife'))).toBeCloseTo(36.36, 1);
    const levels = result.contours.filter(({ kind }) => kind === 'level');
    expect(levels.map(({ levelDba }) => levelDba)).toEqual([55, 60, 65, 70, 75, 80]);
    // 50 × 10^((70.70 − 65) / 15)
    expect(halfWidthFt(levels[2])).toBeCloseTo(119.94, 1);
  });

  it("takes the study's own startle distance, and says so in the trace", () => {
    const result = run({ receivers: [point(0, 39)], constants: { startleFtPerMph: 0.25 } });
    expect(halfWidthFt(contourOf(result, 'startle'))).toBeCloseTo(40, 1);
    expect(result.trace().verdict.at(-1)).toMatchObject({
      value: 40,
      source: expect.stringContaining('startleFtPerMph'),
    });
  });

  it('adds two tracks by energy', () => {
    // 3.01 dB more reaches 2^(2/3) times as far.
    const result = run({ receivers, tracks: [{}, {}], existingNoise: { ldnDba: 45 } });
    expect(halfWidthFt(contourOf(result, 'moderate', 2)) / 881.378).toBeCloseTo(2 ** (2 / 3), 2);
  });

  it('draws nothing for a tunnel, and no startle zone for an FTA train', () => {
    expect(noiseOf(run({ receivers, track: { profile: 'tunnel' } }))).toEqual([]);
    const kinds = noiseOf(
      run({
        receivers,
        track: { speedMph: 79, services: [{ ...SERVICE, train: 'commuter' }] },
      }),
    ).map(({ kind }) => kind);
    expect(new Set(kinds)).toEqual(new Set(['moderate', 'severe', 'level']));
  });
});

const whole = (min, max) => fc.integer({ min, max });
const profiles = fc.constantFrom('at-grade', 'embankment', 'shallow-cut', 'deep-cut', 'aerial', 'tunnel');

/** Track that winds, with changes of speed and profile along it. */
const windingTrack = fc
  .record({
    start: fc.tuple(whole(-400, 400), fc.oneof(whole(-30, 30), whole(-900, 900))),
    headingDeg: fc.oneof(fc.constant(0), whole(0, 359)),
    turnsDeg: fc.array(whole(-12, 12), { minLength: 3, maxLength: 3 }),
    speedMph: whole(30, 220),
    sections: fc.array(fc.record({ lengthFt: whole(30, 700), speedMph: whole(30, 220), profile: profiles }), {
      maxLength: 4,
    }),
    trains: whole(1, 60),
    withCommuter: fc.boolean(),
  })
  .map(({ start, headingDeg, turnsDeg, speedMph, sections, trains, withCommuter }) => {
    const points = [start];
    for (let step = 0, degrees = headingDeg; step < 21; degrees += turnsDeg[Math.floor(step++ / 7)]) {
      const [x, y] = points.at(-1);
      points.push([x + 150 * Math.cos((degrees * Math.PI) / 180), y + 150 * Math.sin((degrees * Math.PI) / 180)]);
    }
    let stationFt = 200;
    const timetable = { dayTrains: 2 * trains, nightTrains: Math.floor(trains / 4), peakHourTrains: trains / 5 };
    return {
      pieces: [line(points)],
      speedMph,
      sections: sections.map(({ lengthFt, ...rest }) => ({
        fromFt: stationFt,
        toFt: (stationFt += lengthFt),
        ...rest,
      })),
      services: [
        { train: 'express', ...timetable },
        ...(withCommuter ? [{ train: 'commuter', ...timetable, maxSpeedMph: 79 }] : []),
      ],
    };
  });

const USES = { 1: 'studio', 2: 'single-family', 3: 'school' };
const RUNS = Number(process.env.CONTOUR_RUNS ?? 8);

describe('on winding track with changes of speed and profile', () => {
  it.each([1, 2, 3])(
    'with %d tracks, contours are valid and within 0.1 dB of receivers',
    (trackCount) => {
      const tracks = fc.array(windingTrack, { minLength: trackCount, maxLength: trackCount });
      let compared = 0;
      fc.assert(
        fc.property(tracks, whole(50, 72), (tracks, dba) => {
          const ready = prepared({ receivers, tracks, existingNoise: { ldnDba: dba, leqDba: dba - 3 } });
          const [{ contours, drawing }] = assess(ready).alternatives;
          const onTrack = drawing.sections.flatMap((section) => section.line).map(feet);
          const scattered = fc
            .sample(fc.tuple(fc.constantFrom(...onTrack), whole(0, 628), whole(0, 330)), {
              seed: dba,
              numRuns: 150,
              unbiased: true,
            })
            .map(([[x, y], turn, out]) =>
              lonLat([x + 10 ** (out / 100) * Math.cos(turn / 100), y + 10 ** (out / 100) * Math.sin(turn / 100)]),
            );
          const heard = (at, category) => probe(ready, 'build', at, USES[category ?? 2]).result.receiver;
          const rows = Object.fromEntries(
            [1, 2, 3].map((category) => [category, scattered.map((at) => heard(at, category))]),
          );

          for (const { kind, category, levelDba, geometry } of noiseOf({ contours })) {
            expect(isValid(geometry)).toBe(true);
            if (kind === 'startle' || kind === 'wildlife') continue;

            // The edge is where the two could differ: at its corners, and midway between them.
            const edge = geometry.coordinates.flat().flatMap((ring) => {
              const middles = ring.slice(1).map((to, i) => [(to[0] + ring[i][0]) / 2, (to[1] + ring[i][1]) / 2]);
              const stride = 2 * Math.floor(ring.length / 40) + 1;
              return [...ring, ...middles].filter((_, i) => i % stride === 0);
            });
            for (const at of edge) {
              const { projectDba } = heard(at, category);
              // The outermost contour may also be the edge of the study area.
              if (projectDba !== null)
                expect(Math.abs(projectDba - levelDba), `${kind} ${levelDba} at ${feet(at)}`).toBeLessThan(0.1);
              compared++;
            }
          }
          for (const category of [1, 2, 3]) {
            const [moderate, severe] = ['moderate', 'severe'].map((kind) => contourOf({ contours }, kind, category));
            if (severe) expect(covers(moderate.geometry, severe.geometry)).toBe(true);
            for (const kind of ['moderate', 'severe']) {
              const contour = contourOf({ contours }, kind, category);
              for (const [i, row] of rows[category].entries()) {
                if (row.projectDba !== null && Math.abs(row.projectDba - row[`${kind}Dba`]) < 0.1) continue;
                const isInside = contour !== undefined && booleanPointInPolygon(scattered[i], contour.geometry);
                expect(isInside, `${kind} ${category} at ${feet(scattered[i])}`).toBe(
                  row.impact === kind || row.impact === 'severe',
                );
              }
            }
          }
        }),
        { seed: trackCount, numRuns: RUNS, endOnFailure: true, unbiased: true },
      );
      expect(compared).toBeGreaterThan(200 * RUNS);
    },
    15_000 * RUNS,
  );
});
