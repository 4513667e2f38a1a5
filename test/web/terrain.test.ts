import { describe, expect, it } from 'vitest';
import { layOut, spread, ticks } from '../../web/cross-section/layout.ts';
import { readRailElevations } from '../../web/methods/terrain/rail-rows.ts';

describe('a table of rail elevations', () => {
  const read = (heading, ...cells) =>
    readRailElevations(
      { fields: ['Sta.', heading], rows: cells.map((cell, i) => ({ 'Sta.': `${i}+50`, [heading]: cell })) },
      'rail.csv',
    );

  it('takes its unit from its heading, and says when that names none', () => {
    expect(read('T/R Elev (m)', '30.48', 60.96)).toEqual({
      points: [
        { stationFt: 50, elevationFt: 100 },
        { stationFt: 150, elevationFt: 200 },
      ],
      isUnitNamed: true,
    });
    expect(read('Elevation', '1,200.5', 9)).toMatchObject({
      points: [{ elevationFt: 1200.5 }, {}],
      isUnitNamed: false,
    });
  });

  it('may name its datum, and may not leave the unit of its stations in doubt', () => {
    expect(read('Elevation (m, NAVD88)', 3.048, 0).points[0].elevationFt).toBe(10);
    const metric = (station) => ({
      fields: [station, 'Elevation (m)'],
      rows: [0, 250].map((at) => ({ [station]: at, 'Elevation (m)': 9 })),
    });
    expect(() => readRailElevations(metric('Station'), 'rail.csv')).toThrow('stations must be in feet');
    expect(readRailElevations(metric('Station (ft)'), 'rail.csv').points[1].stationFt).toBe(250);
  });

  it('is refused with the row or the column at fault', () => {
    expect(() => read('Elevation', 5, null)).toThrow(/row 2 .*"Elevation" is ""/);
    expect(() => read('Ground elevation', 5, 6)).toThrow(/needs one column.*It has Sta., Ground elevation/);
  });
});

describe("a cross-section's layout", () => {
  const section = {
    ground: [
      [0, 0],
      [400, 0],
    ],
    ear: [400, 5],
    railFt: 0,
    sources: [{ name: 'Wheels', elevationFt: 15 }],
    buildings: [],
    rows: [],
    trees: [],
    walls: [],
  };

  it('stretches heights by the factor that it states', () => {
    for (const trueScale of [false, true]) {
      const { x, y, exaggeration } = layOut(section, { width: 348, plotHeight: 170, gutter: 24 }, trueScale);
      expect([(y(0) - y(10)) / (x(10) - x(0)), exaggeration > 1]).toEqual([expect.closeTo(exaggeration), !trueScale]);
    }
  });

  it('has round ticks, and labels that clear each other', () => {
    expect(ticks(-3, 47, 4)).toEqual([0, 20, 40]);
    expect(spread([90, 95, 100], 0, 100)).toEqual([70, 85, 100]);
  });
});
