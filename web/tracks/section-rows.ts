import { PROFILES, TRACK_TYPES } from '../../server/acoustics/passby.ts';
import { parseStation } from '../../server/corridor/station-text.ts';
import type { ImportedTable } from '../../server/import/types.ts';
import type { Section } from '../../server/study/schema.ts';
import { PROFILE_LABELS } from '../../server/display/labels.ts';
import { KM_PER_MILE, METRES_PER_FOOT, parseNumber } from '../format/numbers.ts';

/** Letters and digits alone, so that "Speed (mph)" is "speedmph". */
const bare = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, '');

interface Reader {
  key: keyof Section;
  heading: RegExp;
  /** Undefined for a cell that cannot be read. */
  read: (cell: string) => unknown;
  expects: string;
}

const station = (cell: string): number | undefined => parseStation(cell) ?? undefined;
const scaled =
  (factor: number) =>
  (cell: string): number | undefined => {
    const value = Number(((parseNumber(cell) ?? NaN) / factor).toFixed(4));
    return Number.isNaN(value) ? undefined : value;
  };
const oneOf =
  (choices: [word: string, value: unknown][]) =>
  (cell: string): unknown =>
    choices.find(([word]) => bare(word) === bare(cell))?.[1];

const profile = oneOf([
  ...PROFILES.flatMap((each): [string, string][] => [
    [each, each],
    [PROFILE_LABELS[each], each],
  ]),
  ['elevated', 'aerial'],
  ['fill', 'embankment'],
]);
const yesOrNo = oneOf([
  ...['true', 'yes', 'y', '1', 'jointed'].map((word): [string, boolean] => [word, true]),
  ...['false', 'no', 'n', '0', 'welded'].map((word): [string, boolean] => [word, false]),
]);

const READERS: Reader[] = [
  {
    key: 'fromFt',
    heading: /^(sta(tion)?)?(from|start|beg(in)?)(sta(tion)?)?(ft|feet)?$/,
    read: station,
    expects: 'a station, such as 12+50',
  },
  {
    key: 'toFt',
    heading: /^(sta(tion)?)?(to|end)(sta(tion)?)?(ft|feet)?$/,
    read: station,
    expects: 'a station, such as 12+50',
  },
  { key: 'speedMph', heading: /^((max|design)?speed(mph)?|mph)$/, read: scaled(1), expects: 'a number' },
  { key: 'speedMph', heading: /^((max|design)?speed)?(kmh|kph)$/, read: scaled(KM_PER_MILE), expects: 'a number' },
  { key: 'profile', heading: /^(track)?profile$/, read: profile, expects: `one of ${PROFILES.join(', ')}` },
  { key: 'railHeightFt', heading: /^railheight(ft|feet)?$/, read: scaled(1), expects: 'a number' },
  { key: 'railHeightFt', heading: /^railheightm$/, read: scaled(METRES_PER_FOOT), expects: 'a number' },
  {
    key: 'trackType',
    heading: /^tracktype$/,
    read: oneOf(TRACK_TYPES.map((each) => [each, each])),
    expects: `one of ${TRACK_TYPES.join(', ')}`,
  },
  { key: 'jointed', heading: /^jointed(rail)?$/, read: yesOrNo, expects: 'yes or no' },
  { key: 'edgeOffsetFt', heading: /^(edgeoffset|centerlinetoedge)(ft|feet)?$/, read: scaled(1), expects: 'a number' },
  {
    key: 'edgeOffsetFt',
    heading: /^(edgeoffset|centerlinetoedge)m$/,
    read: scaled(METRES_PER_FOOT),
    expects: 'a number',
  },
  { key: 'throttle', heading: /^(throttle(notch)?|notch)$/, read: scaled(1), expects: 'a notch from 1 to 8' },
];

/** Reads a table of station ranges. `ignored` are the columns that it did not use. Any fault throws. */
export function readSections(
  { fields, rows }: Pick<ImportedTable, 'fields' | 'rows'>,
  file: string,
): { sections: Section[]; ignored: string[] } {
  const used = fields.flatMap((column) =>
    READERS.filter(({ heading }) => heading.test(bare(column))).map((reader) => ({ ...reader, column })),
  );
  const keys = used.map(({ key }) => key);
  const twice = used.filter(({ key }) => keys.indexOf(key) !== keys.lastIndexOf(key));
  if (twice.length > 0)
    throw new Error(
      `${file}: columns ${twice.map(({ column }) => `"${column}"`).join(' and ')} say the same thing. Remove one.`,
    );
  if (!keys.includes('fromFt') || !keys.includes('toFt') || keys.length < 3) {
    throw new Error(
      `${file} needs columns From and To (stations in feet), and Speed or Profile. It has ${fields.join(', ')}.`,
    );
  }
  if (rows.length === 0) throw new Error(`${file} has no rows under its header.`);

  const sections = rows.map((row, i) => {
    const entries = used.flatMap(({ key, column, read, expects }) => {
      const cell = String(row[column] ?? '').trim();
      if (cell === '' && key !== 'fromFt' && key !== 'toFt') return [];
      const value = read(cell);
      if (value === undefined)
        throw new Error(`${file}, row ${i + 1} under the header: "${column}" is "${cell}", but must be ${expects}.`);
      return [[key, value]];
    });
    return Object.fromEntries(entries) as Section;
  });
  return { sections, ignored: fields.filter((field) => !used.some(({ column }) => column === field)) };
}
