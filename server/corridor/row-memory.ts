import type { IsEnough, PlacedRow, RowCounter, Sight } from './rows.ts';

/** The rows that one receiver has been found to stand behind, for as long as its buildings and terrain hold. */
export type RowMemory = { counter: RowCounter; sight: Sight; rows: PlacedRow[] }[];

/** Room for a few tracks and rival sections, but not for every edit that there has been. */
const MOST_SIGHTS = 8;

const isSame = (a: Sight, b: Sight): boolean =>
  a.from.x === b.from.x &&
  a.from.y === b.from.y &&
  a.to.x === b.to.x &&
  a.to.y === b.to.y &&
  a.railHeightFt === b.railHeightFt &&
  a.receiverHeightFt === b.receiverHeightFt &&
  !a.groundAt === !b.groundAt;

/** What `counter.rowsBetween` gives, counted at most once for each sight. */
export function recallRows(memory: RowMemory, counter: RowCounter, sight: Sight, isEnough?: IsEnough): PlacedRow[] {
  let known = memory.find((each) => each.counter === counter && isSame(each.sight, sight));
  if (!known) {
    known = { counter, sight, rows: counter.rowsBetween(sight).slice() };
    if (memory.push(known) > MOST_SIGHTS) memory.shift();
  }
  const { rows } = known;
  for (let count = 1; isEnough && count <= rows.length; count++) {
    const first = rows.slice(0, count);
    if (isEnough(first)) return first;
  }
  return rows;
}
