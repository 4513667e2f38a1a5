// What the headings of a table of spectra say: which spectrum is meant, its distance, its units and its sign.
import type { Spectrum } from '../../acoustics/bands/bands.ts';
import type { Measured } from '../../acoustics/bands/mobility.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, didYouMean, looseName, someOf } from '../../words.ts';
import { nameOf, numberIn, type Series, type SpectrumTable } from './spectrum-table.ts';

const FT_PER_M = 1 / 0.3048;
const LENGTH = /(?<![\w.,+−–-])([-+−–]?\d[\d.,]*)[ _]?[([]?(ft|feet|foot|'|′|m|met(?:er|re)s?)(?![a-z/])/i;
const METRES = /(?<![\p{L}\d/'’]|\d )m(?![\p{L}/])|\bmet(?:er|re)s?\b/iu;
const FEET = /(?:\b|_)(?:ft|feet)\b/i;
const NAMES_DISTANCE = /dist|offset|position|range/i;
const SI_REFERENCE = /\bN ?\/|\/ ?\(?N\b|\b1 ?N\b|[Nn]ewton|m\/s/;
const A_WEIGHTED = /\bdb ?\(?a\b|a-weighted/i;
const NAMES_LOSS = /loss|attenuation|reduction|\bIL\b/i;

const wordsOf = ({ titles, captions }: SpectrumTable, series: readonly Series[]): string[] => [
  ...titles,
  ...captions,
  ...series.flatMap(({ labels }) => labels),
];

/** A level with another reference is off by a constant that nothing else would show. */
export function checkReference(table: SpectrumTable, series: readonly Series[], reference: string): void {
  const words = wordsOf(table, series);
  const [metric, weighted] = [SI_REFERENCE, A_WEIGHTED].map((mark) => words.find((text) => mark.test(text)));
  if (metric) throw new InputError(`${table.subject}: "${metric}" names SI units. Give the levels in ${reference}.`);
  if (weighted) throw new InputError(`${table.subject}: "${weighted}" is A-weighted. Give unweighted levels.`);
}

/** Levels that are linear, or have another reference, seldom peak where those of trains and soils do. */
export function checkLevels(
  { subject }: SpectrumTable,
  series: readonly Series[],
  [leastDb, mostDb]: [number, number],
  reference: string,
): Note[] {
  const levelsDb = series.flatMap((each) => each.levelsDb);
  if (levelsDb.every((levelDb) => levelDb >= 0 && levelDb < 1))
    throw new InputError(
      `${subject}: every value is under 1, so they are not decibels. Give the levels in ${reference}.`,
    );
  const peakDb = Math.max(...levelsDb);
  const message = `${subject}: its highest level is ${peakDb} dB, which is unusual. Check that it is in ${reference}.`;
  return peakDb < leastDb || peakDb > mostDb ? [warning('spectrum-unusual', message)] : [];
}

/** The only spectrum of a table, or the one with a heading. */
export function oneSeries({ subject, series }: SpectrumTable, heading: string | undefined): Series {
  const isNamed = (each: Series): boolean =>
    heading === undefined || [nameOf(each), ...each.labels].some((label) => looseName(label) === looseName(heading));
  const found = series.filter(isNamed);
  if (found.length === 1) return found[0];
  const names = series.map(nameOf);
  const choices = someOf(
    names.map((name) => `"${name}"`),
    12,
  );
  throw new InputError(
    heading === undefined
      ? `${subject}: it holds ${count(series.length, 'spectrum', 'spectra')}. Choose one with "spectrum": ${choices}.`
      : `${subject}: ${found.length > 0 ? 'more than one' : 'no'} spectrum is headed "${heading}". ` +
          `Its spectra are ${choices}.${found.length > 0 ? '' : didYouMean(heading, names)}`,
  );
}

/** A spectrum of changes in level, in which a reduction is negative. */
export function changesOf(
  table: SpectrumTable,
  series: Series,
  { isLoss, mustReduce }: { isLoss?: boolean; mustReduce: boolean },
): Spectrum {
  const changesDb = series.levelsDb.map((levelDb) => (isLoss ? 0 - levelDb : levelDb));
  const saysLoss = wordsOf(table, [series]).some((text) => NAMES_LOSS.test(text));
  const rises = changesDb.reduce((sum, changeDb) => sum + changeDb, 0) > 0;
  if (isLoss === undefined && (saysLoss || (mustReduce && rises))) {
    throw new InputError(
      `${table.subject}: ${saysLoss ? 'its headings speak of a loss' : 'it raises the level more than it lowers it'}, ` +
        'so its sign is in doubt. Set "isLoss" to true if a positive value lowers the level, or else to false.',
    );
  }
  return changesDb;
}

const figureIn = (text: string): number => numberIn(/^[1-9]\d?,\d{3}$/.test(text) ? text.replace(',', '') : text);

/** The distance that each heading of one line gives, or null if one gives none. */
function distancesOn(table: SpectrumTable, line: number): { feet: number[]; remark: string | null } | null {
  let remark: string | null = null;
  const feet = table.series.map((series) => {
    const label = series.labels[line];
    const [, figure, unit] = LENGTH.exec(label.replaceAll('_', ' ')) ?? [];
    if (unit) return figureIn(figure) * (/^m/i.test(unit) ? FT_PER_M : 1);
    // A merged heading leaves its text over the first spectrum alone. The nearest words that name a unit decide.
    const words = [
      table.captions[line],
      ...series.labels,
      ...table.series[0].labels,
      ...table.captions,
      ...table.titles,
    ];
    const named = words.find((text) => METRES.test(text) || FEET.test(text.replace(/\b(re|lbs?)\b.*/i, '')));
    const isMetric = named !== undefined && METRES.test(named);
    if (named === undefined) remark = 'name no unit, and were read as feet';
    if (isMetric) remark = `were read as meters, going by "${named}"`;
    return figureIn(label) * (isMetric ? FT_PER_M : 1);
  });
  return feet.some(Number.isNaN) ? null : { feet, remark };
}

/** Every spectrum of a table with the distance in its heading. */
export function measuredIn(table: SpectrumTable, what: string): { measured: Measured[]; notes: Note[] } {
  const { subject, captions, series } = table;
  const lines = captions.flatMap((caption, line) => {
    const distances = distancesOn(table, line);
    return distances ? [{ caption, ...distances }] : [];
  });
  const named = lines.filter(({ caption }) => NAMES_DISTANCE.test(caption));
  const candidates = named.length > 0 ? named : lines;
  if (candidates.length !== 1) {
    const cause =
      candidates.length > 1
        ? `both "${candidates[0].caption}" and "${candidates[1].caption}" could give the distances. Keep one`
        : `its spectra are headed ${someOf(series.map((each) => `"${nameOf(each)}"`))}. ` +
          `Head each with ${what}, such as "50 ft" or "15 m", and remove any other`;
    throw new InputError(`${subject}: ${cause}.`);
  }
  const [{ feet, remark }] = candidates;
  return {
    measured: series.map(({ levelsDb }, i) => ({ distanceFt: feet[i], levelsDb })),
    notes: remark ? [info('distance-unit', `${subject}: its distances ${remark}.`)] : [],
  };
}
