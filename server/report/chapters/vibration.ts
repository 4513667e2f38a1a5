import { EFFECTS, VIBRATION_CRITERIA, type Effect, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import type { Receiver } from '../../assessment/results.ts';
import { capitalized } from '../../display/labels.ts';
import { groupBy } from '../../group-by.ts';
import type { VIBRATION_METHODS } from '../../study/parts/vibration.ts';
import { ask, chapter, say, section, type Block } from '../blocks.ts';
import { mapFigure } from '../maps/figure.ts';
import type { Scene } from '../maps/scene.ts';
import { groundPosition, SEGMENT_FIELDS, segmentsOf } from '../segments.ts';
import { countedIn, themesOf, type ReportAlternative, type ReportSource } from '../source.ts';
import { stagesOf } from '../stages.ts';
import { resultTable, table, tallied, tallyOf } from '../tables.ts';
import { countsTable, subjectOfCount } from './noise-impacts.ts';

const TITLES: Record<Effect, string> = { vibration: 'Vibration', groundborne: 'Ground-borne noise' };

const METHOD_TEXTS: Record<(typeof VIBRATION_METHODS)[number], string> = {
  general:
    'Vibration is by the General Assessment. A base curve gives the level on the ground at each distance, and is ' +
    'adjusted for speed, the train, the track, the soil and the building. Ground-borne noise follows from that level ' +
    'and its spectrum. The base curves were reconstructed, and were not checked against the manuals’ figures.',
  screening: 'Vibration was screened. That finds the sensitive sites within the manuals’ distances, and no levels.',
  davis:
    'Vibration is by Davis’s screening method, which is no federal method. Its levels are in decibels re 1 nm/s, ' +
    'and cannot be compared with those re 1 µin/s.',
  none: 'Vibration was not assessed.',
};

type Columns = Parameters<typeof tallied<{ sites: Receiver[] }>>[3];

const impactColumns = (effect: Effect, hasMitigation: boolean): Columns =>
  stagesOf(hasMitigation).map(({ title, impactOf }) => ({
    group: title && TITLES[effect],
    title: title ?? TITLES[effect],
    of: ({ sites }) => tallyOf(sites.filter((site) => impactOf(site, effect) === 'impact')),
  }));

/** Walls alone leave the ground as it was. */
const isTreated = ({ tables }: ReportAlternative): boolean => tables.some(({ id }) => id === 'vibration-treatments');

function passbysTable({ summary, shared }: ReportAlternative): Block[] {
  const rows = (shared.vibration?.runs ?? []).map(({ trackName, train, part, speedMph, events, eventClass }) => ({
    ...{ trackName, speedMph, events, eventClass },
    train: [train, part].filter(Boolean).join(', '),
  }));
  return table(
    `Vibration events: ${summary.name}`,
    [...groupBy(rows, (row) => JSON.stringify(row)).values()].map(([first]) => first),
    [
      { title: 'Track', of: ({ trackName }) => trackName },
      { title: 'Train', of: ({ train }) => train },
      { title: 'Speed, mph', of: ({ speedMph }) => speedMph },
      { title: 'Events a day', of: ({ events }) => events },
      { title: 'Class', of: ({ eventClass }) => capitalized(eventClass) },
    ],
  );
}

function inventory(alternative: ReportAlternative): Block[] {
  const { name } = alternative.summary;
  const treated = isTreated(alternative);
  const assessed = countedIn(alternative).filter(({ vibrationImpact }) => vibrationImpact !== 'not-assessed');
  if (assessed.length === 0) return [];
  const rows = [...groupBy(assessed, ({ vibrationCategory }) => vibrationCategory)]
    .map(([use, sites]) => ({ use: VIBRATION_CRITERIA[use as VibrationUse]?.title ?? use, sites }))
    .sort((a, b) => a.use.localeCompare(b.use, 'en'));
  const bySegment = (effect: Effect): Block[] => {
    const hasImpact = (site: Receiver): boolean => stagesOf(true).some((s) => s.impactOf(site, effect) === 'impact');
    const segments = segmentsOf(alternative, hasImpact, groundPosition(alternative, effect));
    return tallied(
      `${TITLES[effect]} impacts by segment: ${name}`,
      segments.at(-1)?.sites.length ? segments.filter(({ sites }) => sites.length > 0) : [],
      SEGMENT_FIELDS,
      impactColumns(effect, treated),
      { hasTotal: true, note: 'A site counts under the section that decides its level. Other sections have none.' },
    );
  };
  return [
    ...tallied(
      `Ground-borne impacts by category: ${name}`,
      [...rows, { use: 'Total', sites: assessed }],
      [{ title: 'Category', of: ({ use }) => use }],
      [
        { title: 'Assessed', of: ({ sites }) => tallyOf(sites) },
        ...EFFECTS.flatMap((effect) => impactColumns(effect, treated)),
      ],
      { hasTotal: true },
    ),
    ...EFFECTS.flatMap(bySegment),
  ];
}

export function vibration({ study, alternatives }: ReportSource, scenes: readonly Scene[]): Block[] {
  const said = new Set<string>();
  return [
    chapter('Ground-borne vibration and noise'),
    ...alternatives.flatMap((alternative, a): Block[] => {
      const { name, counts } = alternative.summary;
      const { vibration: { method = 'general' } = {}, vibrationBands } = study.alternatives[a];
      if (!themesOf(alternative).includes('vibration'))
        return [section(name), say(method === 'none' ? METHOD_TEXTS.none : 'No site was assessed for vibration.')];
      const text = said.has(method) ? METHOD_TEXTS[method].replace(/\. .*/, '.') : METHOD_TEXTS[method];
      said.add(method);
      const impacts = inventory(alternative);
      return [
        section(name),
        say(text),
        ...(vibrationBands
          ? [say('Where the study’s spectra reach, the Detailed Analysis in one-third-octave bands takes its place.')]
          : []),
        ...passbysTable(alternative),
        ...impacts,
        ...countsTable(
          `Other counts for vibration: ${name}`,
          counts.filter((each) => subjectOfCount(each) === 'ground' && !/ impacts$/.test(each.group)),
        ),
        ...resultTable(alternative, 'davis-buffers'),
        ...resultTable(alternative, 'vibration-spectra', {
          only: 'id address curve excessDb bandHz vibrationImpact groundborneDba groundborneImpact',
        }),
        mapFigure(scenes[a], 'vibration'),
      ];
    }),
    ask('Describe the geology along the line and its source, and say where the impacts lie and what causes them.'),
  ];
}
