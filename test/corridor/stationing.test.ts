import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatStation, parseStation } from '../../server/corridor/station-text.ts';
import { exampleLdnAt, feet, line, lonLat, point, refusal, run } from '../assessment/scene.ts';

/** A piece along y = 0. */
const piece = (fromX, toX, properties = {}) =>
  line(
    [
      [fromX, 0],
      [toX, 0],
    ],
    properties,
  );
const on = (pieces, receivers = [point(1000, 100)], track = {}) => run({ receivers, track: { pieces, ...track } });
const whereIs = ({ rows }) => rows.map(({ station, side }) => `${station} ${side}`);
const warnings = ({ notes }) =>
  notes.filter(({ severity, code }) => severity === 'warning' && code !== 'no-buildings').map(({ code }) => code);

it('writes and reads stations', () => {
  expect([12345, 5, 199.6, -120, -0.2].map(formatStation)).toEqual(['123+45', '0+05', '2+00', '-1+20', '0+00']);
  expect(['123+45', '-1+20.5', 'Sta. 3 + 00', '12,345', '80 ft'].map(parseStation)).toEqual([
    12345, -120.5, 300, 12345, 80,
  ]);
  expect(['12+345', '12+5', '1,23', ''].map(parseStation)).toEqual([null, null, null, null]);
});

describe('direction and origin', () => {
  const receivers = [point(1000, 100), point(2500, -100)];

  it('runs from 0, the way that the longest piece was drawn', () => {
    expect(whereIs(on([piece(500, 0), piece(500, 3000)], receivers))).toEqual(['10+00 left', '25+00 right']);
    expect(whereIs(on([piece(0, 500), piece(3000, 500)], receivers))).toEqual(['20+00 right', '5+00 left']);
  });

  it("takes the analyst's start and direction", () => {
    const stationing = { startFt: 10_000, reversed: true };
    expect(whereIs(on([piece(0, 3000)], receivers, { stationing }))).toEqual(['120+00 right', '105+00 left']);
  });

  it('keeps pinned stations when the line is lengthened, shortened or redrawn backwards', () => {
    const stationing = { pin: { start: lonLat([0, 0]), end: lonLat([3000, 0]) } };
    for (const redrawn of [piece(-700, 3000), piece(400, 3000), piece(3300, -200)]) {
      const result = on([redrawn], receivers, { stationing });
      expect(whereIs(result)).toEqual(['10+00 left', '25+00 right']);
      expect(result.note('pinned').severity).toBe('info');
    }
    expect(
      on(
        [
          line([
            [0, 900],
            [3000, 900],
          ]),
        ],
        receivers,
        { stationing },
      ).note('pinned').severity,
    ).toBe('warning');
  });

  it('gives the page a line with its stations, and a mark every 500 ft', () => {
    const { summary, drawing } = on([
      line([
        [0, 0],
        [100, 0],
        [600, 0],
        [600, 800],
      ]),
    ]);
    const vertices = summary.tracks[0].line[0].map((vertex) =>
      [...feet(vertex), vertex[2]].map((ft) => Math.round(ft) + 0),
    );
    expect(vertices).toEqual([
      [0, 0, 0],
      [600, 0, 600],
      [600, 800, 1400],
    ]);
    expect(drawing.stations.map(({ stationFt, bearingDeg }) => [stationFt, Math.round(bearingDeg) + 0])).toEqual([
      [0, 90],
      [500, 90],
      [1000, 0],
    ]);
  });
});

describe('chaining', () => {
  // A quarter circle of radius 4,000 ft: 6,283 ft, in 300 steps.
  const arc = (radiusFt, share) => [
    radiusFt * Math.sin((share * Math.PI) / 2),
    radiusFt * Math.cos((share * Math.PI) / 2),
  ];
  const curve = Array.from({ length: 301 }, (_, i) => arc(4000, i / 300));
  const receivers = [0.11, 0.41, 0.52, 0.93].map((share) => point(...arc(4150, share)));
  const sections = [{ fromFt: 2700, toFt: 3100, profile: 'aerial' }];
  const whole = on([line(curve)], receivers, { sections });
  /** The first piece is the longest and is drawn forward. Each other is one step, and may be turned or nudged. */
  const cutUp = (nudgeFt) => {
    const nudge = fc.integer({ min: -10, max: 10 }).map((tenths) => (nudgeFt * tenths) / 10);
    return fc
      .array(fc.tuple(fc.nat(), fc.boolean(), nudge, nudge), { minLength: 298, maxLength: 298 })
      .map((changes) => [
        ...changes
          .map(([order, isTurned, dx, dy], i) => {
            const ends = [[curve[i + 2][0] + dx, curve[i + 2][1] + dy], curve[i + 3]];
            return { order, piece: line(isTurned ? ends.reverse() : ends) };
          })
          .sort((a, b) => a.order - b.order)
          .map(({ piece }) => piece),
        line(curve.slice(0, 3)),
      ]);
  };
  function expectLikeWhole(result, digits) {
    expect(result.summary.tracks[0].sections).toHaveLength(3);
    expect(warnings(result)).toEqual([]);
    for (const [i, { stationFt, receiver }] of whole.receivers.entries()) {
      expect(result.receivers[i].stationFt / stationFt).toBeCloseTo(1, digits);
      expect(result.rows[i].projectDba).toBeCloseTo(receiver.projectDba, digits);
    }
  }

  it('measures along a curve', () => {
    expect(whole.summary.tracks[0].lengthFt).toBeCloseTo(2000 * Math.PI, 1);
  });

  it('gives the same from 299 pieces in any order and direction', () => {
    fc.assert(
      fc.property(cutUp(0), (pieces) => expectLikeWhole(on(pieces, receivers, { sections }), 5)),
      { seed: 6, numRuns: 5, endOnFailure: true },
    );
  });

  it('joins pieces that are slightly apart, and says so', () => {
    fc.assert(
      fc.property(cutUp(0.5), (pieces) => {
        const result = on(pieces, receivers, { sections });
        expectLikeWhole(result, 1);
        expect(result.summary.tracks[0].lengthFt / (2000 * Math.PI)).toBeCloseTo(1, 2);
        expect(result.note('joined')).toBeDefined();
      }),
      { seed: 7, numRuns: 5, endOnFailure: true },
    );
  });

  it('counts a line drawn twice once: copied, backwards, or again in pieces', () => {
    const [pieces] = fc.sample(cutUp(0), { seed: 8, numRuns: 1 });
    for (const twice of [
      [line(curve), line(curve)],
      [line(curve), line(curve.toReversed())],
      [...pieces, ...pieces],
      [...pieces, line(curve)],
    ]) {
      const result = on(twice, receivers, { sections });
      expectLikeWhole(result, 5);
      expect(result.note('drawn-twice')).toBeDefined();
    }
  });

  it('warns when the two drawings disagree', () => {
    for (const again of [piece(0, 3000, { speedMph: 200 }), piece(500, 1500, { speedMph: 200 })])
      expect(warnings(on([piece(0, 3000, { speedMph: 100 }), again], undefined, { speedMph: undefined }))).toEqual([
        'overdrawn-differs',
      ]);
  });

  it('keeps the fields of each piece, whichever way it was drawn', () => {
    const { summary } = on([
      piece(3000, 2000, { profile: 'Deep Cut' }),
      piece(0, 1500),
      piece(2000, 1500, { speedMph: '90' }),
    ]);
    expect(
      summary.tracks[0].sections.map(({ toFt, profile, speedMph }) => [Math.round(toFt), profile, speedMph]),
    ).toEqual([
      [1500, 'at-grade', 160],
      [2000, 'at-grade', 90],
      [3000, 'deep-cut', 160],
    ]);
  });

  it('stations a loop once round', () => {
    const ring = Array.from({ length: 201 }, (_, i) => arc(1000, i / 50));
    const { summary } = on([line(ring.slice(0, 120)), line(ring.slice(119))]);
    expect(summary.tracks[0].lengthFt).toBeCloseTo(2000 * Math.PI, 0);
  });
});

describe('gaps and branches', () => {
  const broken = [piece(0, 2000), piece(3600, 2600)];

  it('counts a gap at its straight length, and runs no train across it', () => {
    const result = on(broken, [point(3000, 100), point(2300, 400)]);
    expect(whereIs(result)[0]).toBe('30+00 left');
    expect(result.rows[1].projectDba).toBeCloseTo(exampleLdnAt(500), 2);
    expect(result.note('gaps').message).toContain('600 ft at 26+00');
    expect(result.summary.tracks[0].lengthFt).toBeCloseTo(3000, 1);
  });

  it('begins at 0 when the gap is before the longest piece', () => {
    expect(whereIs(on([piece(0, 500), piece(900, 3000)]))).toEqual(['10+00 left']);
  });

  it('keeps a branch, stationed from its switch, and follows the straight route', () => {
    const result = on(
      [
        piece(0, 2000),
        line([
          [2000, 0],
          [2800, 600],
        ]),
        piece(2000, 3000),
      ],
      [point(2900, -50), point(2340, 380)],
    );
    expect(whereIs(result)).toEqual(['29+00 right', '25+00 left']);
    expect(result.rows[1].projectDba).toBeCloseTo(exampleLdnAt(100), 2);
    expect(warnings(result)).toEqual(['branches']);
  });

  it('counts the trains once when one layer holds both tracks of a railway', () => {
    const result = on([
      piece(0, 3000),
      line([
        [2990, 14],
        [0, 14],
      ]),
    ]);
    expect(result.rows[0]).toMatchObject({ station: '10+00', projectDba: expect.closeTo(exampleLdnAt(86), 2) });
    expect(warnings(result)).toEqual(['branches']);
  });

  it('refuses a section that is off the track or in a gap', () => {
    const refused = (fromFt, toFt) =>
      refusal({ receivers: [point(0, 100)], track: { pieces: broken, sections: [{ fromFt, toFt, speedMph: 50 }] } });
    expect(refused(5000, 6000)).toMatch(/50\+00 to 60\+00 lies off the track. The track runs from 0\+00 to 36\+00/);
    expect(refused(2100, 2500)).toMatch(/lies in a gap/);
  });
});
