// Names the streets of a study that has no roads layer, from its addresses, so that a resident can find the way.
import type { Feature, Point, Position } from 'geojson';
import { groupBy } from '../group-by.ts';

export interface House {
  street: string;
  number: number;
  at: Position;
}

const HOUSES_A_LABEL = 16;
const FT_PER_DEGREE = 364_000;
/** Houses more scattered than this are not on one stretch of street. */
const MOST_SPREAD_FT = { along: 600, across: 130 };

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const middle = (houses: readonly House[]): Position => [0, 1].map((axis) => mean(houses.map(({ at }) => at[axis])));

/** Midway between the odd and the even side, and turned along them. */
function labelOf(houses: readonly House[]): Feature<Point>[] {
  const sides = [...groupBy(houses, ({ number }) => number % 2).values()];
  if (sides.length < 2 || houses.length < 4) return [];
  const middles = sides.map(middle);
  const squeeze = Math.cos((middles[0][1] * Math.PI) / 180);
  const offsetsFt = sides.flatMap((side, s) =>
    side.map(({ at }) => [(at[0] - middles[s][0]) * squeeze * FT_PER_DEGREE, (at[1] - middles[s][1]) * FT_PER_DEGREE]),
  );
  const moment = (i: number, k: number): number => mean(offsetsFt.map((offset) => offset[i] * offset[k]));
  const [xx, yy, xy] = [moment(0, 0), moment(1, 1), moment(0, 1)];
  const half = Math.hypot((xx - yy) / 2, xy);
  const [alongFt, acrossFt] = [half, -half].map((each) => Math.sqrt(Math.max(0, (xx + yy) / 2 + each)));
  if (alongFt > MOST_SPREAD_FT.along || acrossFt > MOST_SPREAD_FT.across || alongFt < 2 * acrossFt) return [];
  return [
    {
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [0, 1].map((axis) => mean(middles.map((at) => at[axis]))) },
      properties: { name: houses[0].street, turn: Math.round((-Math.atan2(2 * xy, xx - yy) * 90) / Math.PI) },
    },
  ];
}

export function streetLabels(houses: readonly House[]): Feature<Point>[] {
  return [...groupBy(houses, ({ street }) => street).values()].flatMap((street) => {
    const size = Math.ceil(street.length / Math.ceil(street.length / HOUSES_A_LABEL));
    street.sort((a, b) => a.number - b.number);
    return [...groupBy(street, (_, i) => Math.floor(i / size)).values()].flatMap(labelOf);
  });
}
