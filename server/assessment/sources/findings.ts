// What the sources add to a run, beyond the receivers' levels.
import { REFERENCE_FT } from '../../acoustics/propagation.ts';
import { info, warning, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import type { SourceSetting } from '../alternative.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { Count } from '../findings.ts';
import type { Findings } from '../part.ts';
import { tallyOf } from '../totals.ts';
import type { Crossing } from './crossings.ts';
import { hornContours, sourceFeatures } from './map.ts';
import type { Source } from './source.ts';
import type { Facility } from './stationary.ts';
import { sourceTables } from './tables.ts';

export interface Gathered {
  crossings: Crossing[];
  horns: Source[];
  /** One for each crossing. */
  bells: (Source | null)[];
  facilities: Facility[];
  roadways: Source[];
}

/** The length of the two approaches to a crossing. From farther off than this they are no endless line. */
const HORN_LINE_FT = 2640;

const hornCounts = (results: readonly Assessed[]): Count[] =>
  (['severe', 'moderate'] as const).map((impact) => ({
    id: `${impact}-without-horns`,
    group: 'If every horn were silenced',
    label: impact === 'severe' ? 'Severe impact' : 'Moderate impact',
    ...tallyOf(results, ({ receiver }) => (receiver.withoutHornsImpact ?? receiver.impact) === impact),
  }));

function notesOf({ facilities, roadways }: Gathered, results: readonly Assessed[]): Note[] {
  const notes: Note[] = [];
  const about = (ids: string[], note: typeof info, code: string, message: (sites: string) => string): void => {
    if (ids.length > 0) notes.push(note(code, message(`${count(ids.length, 'site')} (${someOf(ids, 3)})`)));
  };
  about(
    flagged(results, 'close-to-source'),
    info,
    'close-to-source',
    (sites) =>
      `The equations are extrapolated for ${sites} under ${REFERENCE_FT} ft from a bell, a road or a stationary source.`,
  );
  about(
    flagged(results, 'beside-facility'),
    warning,
    'beside-facility',
    (sites) =>
      `A facility is heard from its center, which may understate it at ${sites} close to its boundary. Where its noisiest spot is known, place it there as a point.`,
  );

  const farFromHorns = results.filter(
    ({ receiver: { impact, withoutHornsImpact }, working }) =>
      withoutHornsImpact !== null &&
      withoutHornsImpact !== impact &&
      working.sources?.heard.every(({ kind, distanceFt }) => kind !== 'horn' || distanceFt > HORN_LINE_FT),
  );
  about(
    farFromHorns.map(({ site }) => site.id),
    warning,
    'far-from-horns',
    (sites) =>
      `Horns over half a mile away decide the impact at ${sites}. The equations take a horn zone for an endless line, and leave out the air's absorption, so they overstate it there.`,
  );

  const heard = new Set(
    results.flatMap(({ working: { sources } }) =>
      sources ? [...sources.heard, ...sources.faint].map(({ name }) => name) : [],
    ),
  );
  const unheard = [...facilities.map(({ source }) => source), ...roadways].filter(({ name }) => !heard.has(name));
  if (unheard.length > 0) {
    const which = `${count(unheard.length, 'source')} (${someOf(unheard.map(({ name }) => name))})`;
    notes.push(
      warning(
        'source-unheard',
        `No assessed site hears ${which}. Check the place, the counts, and that the sites' layers reach there.`,
      ),
    );
  }
  return notes;
}

export function sourceFindings(
  gathered: Gathered,
  results: readonly Assessed[],
  setting: SourceSetting,
): Partial<Findings> {
  const drawn = { features: sourceFeatures(gathered, setting), tables: sourceTables(gathered, results, setting) };
  if (setting.method === 'screening') return drawn;
  return {
    ...drawn,
    contours: hornContours(gathered.horns, setting),
    counts: gathered.horns.length > 0 ? hornCounts(results) : [],
    notes: notesOf(gathered, results),
  };
}
