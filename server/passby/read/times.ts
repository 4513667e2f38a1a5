import { quoted } from '../../import/feature-notes.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import type { Block } from './block.ts';
import { clockOf, millisecondsOf, numberOf } from './cells.ts';
import { timeUnitS } from './names.ts';

export interface Timing {
  stepS: number;
  startS: number;
  startClock?: string;
  /** The newest sample comes first. */
  isReversed: boolean;
  notes: Note[];
}

const DAY_S = 86_400;
/** No meter logs this fast, so smaller steps are a spreadsheet's fractions of a day. */
const FINEST_STEP_S = 1e-4;
/** How far a logger's clock may stray from the step, as a share of it. */
const JITTER = 0.1;
const SLACK_S = 1e-6;

const seconds = (value: number): string => `${Number(value.toPrecision(4))} s`;
const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];
const gapsOf = (times: number[]): number[] => times.slice(1).map((time, i) => time - times[i]);

/** From the first, over midnight or the end of the hour. */
function clockTimes(cells: string[]): number[] {
  let [elapsedS, lastS] = [0, clockOf(cells[0])?.seconds ?? 0];
  return cells.map((cell) => {
    const clock = clockOf(cell);
    if (!clock) return NaN;
    const gapS = clock.seconds - lastS;
    lastS = clock.seconds;
    return (elapsedS += gapS - clock.cycleS * Math.round(gapS / clock.cycleS));
  });
}

function readTimes(
  { subject, header, rows }: Block,
  column: number,
): { timesS: number[]; isClock: boolean; notes: Note[] } {
  const cells = rows.map((row) => row[column] ?? '');
  if (clockOf(cells[0]) ?? clockOf(cells[1])) return { timesS: clockTimes(cells), isClock: true, notes: [] };
  const unitS = /\dms$|\d ms$/.test(cells[0]) ? 0.001 : timeUnitS(header[column]);
  const hasWholeCells = cells.some((cell) => /^\d+$/.test(cell));
  const values = cells.map((cell) => (unitS === 0.001 ? millisecondsOf(cell, hasWholeCells) : numberOf(cell)));
  const spacing = Math.abs(values[values.length - 1] - values[0]) / (values.length - 1);
  if (unitS !== undefined || !(spacing > 0 && spacing < FINEST_STEP_S))
    return { timesS: values.map((value) => value * (unitS ?? 1)), isClock: false, notes: [] };
  const message = `${subject}: ${quoted(header[column])} was read as a spreadsheet's fractions of a day.`;
  const timesS = values.map((days) => Math.round((days - values[0]) * DAY_S * 1000) / 1000);
  return { timesS, isClock: false, notes: [info('day-fractions', message)] };
}

/** The last decimal place that the times use. */
const resolutionOf = (timesS: number[]): number =>
  [1, 0.1, 0.01, 0.001, 0.0001].find((unitS) =>
    timesS.every((timeS) => Math.abs(timeS - unitS * Math.round(timeS / unitS)) < SLACK_S),
  ) ?? SLACK_S;

/** Some meters stamp ten samples with the same second. Every second but the first and last must have as many. */
function stepOfWholeSeconds(timesS: number[]): number | undefined {
  const gaps = gapsOf(timesS);
  if (!gaps.every((gap) => gap === 0 || gap === 1)) return undefined;
  const ticks = gaps.flatMap((gap, i) => (gap === 1 ? i + 1 : []));
  const [each, ...others] = gapsOf(ticks);
  const endsFit = ticks[0] <= each && timesS.length - ticks[ticks.length - 1] <= each;
  return each > 1 && endsFit && others.every((samples) => samples === each) ? 1 / each : undefined;
}

function evenStep({ subject, rows, lines }: Block, column: number, timesS: number[]): number {
  const gaps = gapsOf(timesS);
  const usualS = median(gaps);
  const resolutionS = resolutionOf(timesS);
  // Rounding is allowed for only while it cannot hide a missing sample.
  const allowedS = Math.max(JITTER * usualS, resolutionS <= usualS / 2 + SLACK_S ? resolutionS : 0) + SLACK_S;
  const remedy = 'Export the record again with every sample. If the times are only rounded, give "stepS".';
  const odd = gaps.findIndex((gap) => gap <= 0 || Math.abs(gap - usualS) > allowedS);
  if (odd >= 0) {
    const [before, after] = [odd, odd + 1].map((i) => quoted(rows[i][column]));
    const fault =
      gaps[odd] === 0
        ? `the time ${after} is repeated`
        : gaps[odd] < 0
          ? `the time ${after} is out of order after ${before}`
          : `${seconds(gaps[odd])} pass from ${before} to ${after}, where most steps are ${seconds(usualS)}`;
    throw new InputError(`${subject}, line ${lines[odd + 1]}: the step is uneven: ${fault}. ${remedy}`);
  }
  const meanS = (timesS[gaps.length] - timesS[0]) / gaps.length;
  const strays = timesS.findIndex(
    (timeS, i) => Math.abs(timeS - timesS[0] - i * meanS) > Math.max(meanS / 2, allowedS),
  );
  if (strays >= 0)
    throw new InputError(
      `${subject}, line ${lines[strays]}: the step is uneven: it drifts along the record. ${remedy}`,
    );
  const rounded = [1, 2, 3].map((digits) => Number(meanS.toPrecision(digits)));
  return rounded.find((stepS) => Math.abs(stepS - meanS) * gaps.length <= allowedS) ?? meanS;
}

/** A step that the user gives overrules the times, which can still show that it is wrong. */
function givenTiming(block: Block, timesS: number[], stepS: number): Note[] {
  const { subject, lines } = block;
  const spanS = Math.abs(timesS[timesS.length - 1] - timesS[0]);
  const madeS = (lines.length - 1) * stepS;
  if (Math.abs(spanS - madeS) > Math.max(stepS / 2, resolutionOf(timesS) - SLACK_S))
    return [
      warning(
        'step-mismatch',
        `${subject}: the file's times span ${seconds(spanS)}, but "stepS" makes that ${seconds(madeS)}. Check the step, and that no sample is missing.`,
      ),
    ];
  const gap = gapsOf(lines).findIndex((each) => each > 1);
  return Number.isNaN(spanS) && gap >= 0
    ? [
        warning(
          'blank-lines',
          `${subject}: line ${lines[gap] + 1} is blank, and was not counted as a sample. Check that none is missing.`,
        ),
      ]
    : [];
}

export function findTiming(block: Block, column: number | undefined, givenStepS: number | undefined): Timing {
  const { subject, header, rows, lines } = block;
  if (column === undefined) {
    if (givenStepS !== undefined)
      return { stepS: givenStepS, startS: 0, isReversed: false, notes: givenTiming(block, [NaN], givenStepS) };
    throw new InputError(
      `${subject}: no column holds the times. Name it in "timeColumn", or give the time between samples in "stepS".`,
    );
  }
  const { timesS, isClock, notes } = readTimes(block, column);
  const isReversed = median(gapsOf(timesS)) <= 0 && timesS[timesS.length - 1] < timesS[0];
  const first = isReversed ? rows.length - 1 : 0;
  if (isReversed)
    notes.push(info('reversed', `${subject}: the newest sample comes first, so the rows were read from the bottom.`));
  const start = {
    startS: isClock || Number.isNaN(timesS[first]) ? 0 : timesS[first],
    ...(isClock && { startClock: rows[first][column]?.replace(/^(1899-12-3\d|1904-01-01)T/, '') }),
    isReversed,
  };
  if (givenStepS !== undefined)
    return { ...start, stepS: givenStepS, notes: [...notes, ...givenTiming(block, timesS, givenStepS)] };

  const bad = timesS.findIndex(Number.isNaN);
  if (bad >= 0) {
    throw new InputError(
      `${subject}, line ${lines[bad]}, column ${quoted(header[column])}: ${quoted(rows[bad][column] ?? '')} is not a time. Write seconds, as 1.25, or the clock, as 14:03:07.25.`,
    );
  }
  const forward = isReversed ? timesS.map((timeS) => -timeS) : timesS;
  const sharedS = stepOfWholeSeconds(forward);
  if (sharedS !== undefined)
    notes.push(
      info(
        'whole-seconds',
        `${subject}: each second has ${Math.round(1 / sharedS)} samples, so the step is ${seconds(sharedS)}.`,
      ),
    );
  return { ...start, stepS: sharedS ?? evenStep(block, column, forward), notes };
}
