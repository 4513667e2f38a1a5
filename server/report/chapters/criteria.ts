import { tableOnsets } from '../../acoustics/criteria-tables.ts';
import { CRITERIA_SOURCE, curveOnsetsDba, type Category } from '../../acoustics/criteria.ts';
import type { Manual } from '../../acoustics/term.ts';
import {
  EFFECTS,
  EVENT_CLASSES,
  limitOf,
  VIBRATION_CRITERIA,
  VIBRATION_USES,
} from '../../acoustics/vibration/criteria.ts';
import { capitalized, landUseLabel } from '../../display/labels.ts';
import { groupBy } from '../../group-by.ts';
import { LAND_USE_NAMES, LAND_USES } from '../../study/land-uses.ts';
import { STB_DEFAULTS } from '../../study/parts/existing.ts';
import { ask, chapter, listed, say, section, type Block } from '../blocks.ts';
import { themesOf, type ReportAlternative, type ReportSource } from '../source.ts';
import { figure, table } from '../tables.ts';

const EXISTING_STEPS_DBA = [40, 45, 50, 55, 60, 65, 70, 75, 80];

const categoriesTable = (): Block[] =>
  table(
    'Noise categories',
    [1, 2, 3],
    [
      { title: 'Category', of: String },
      {
        title: 'Land uses',
        of: (category) =>
          LAND_USE_NAMES.filter((use) => LAND_USES[use].category === category)
            .map(landUseLabel)
            .join(', '),
      },
      { title: 'Outdoor metric', of: (category) => (category === 2 ? 'Ldn' : 'Leq of the peak hour') },
    ],
    { note: 'FRA 2012 and FTA 2006, Table 3-2.' },
  );

function onsetsTable(manual: Manual, isTable: boolean, names: string): Block[] {
  const onsetsDba = (existingDba: number, category: Category): number[] =>
    isTable
      ? Object.values(tableOnsets(existingDba, category, manual)).map((onset: { levelDba: number }) => onset.levelDba)
      : curveOnsetsDba(existingDba, category, manual);
  return table(
    `Project noise at which impact begins, by ${manual}, dBA`,
    EXISTING_STEPS_DBA,
    [
      { title: 'Existing noise', of: (existingDba) => existingDba },
      ...([2, 3] as const).flatMap((category) =>
        ['Moderate', 'Severe'].map((title, i) => ({
          title,
          group: category === 2 ? 'Categories 1 and 2' : 'Category 3',
          decimals: isTable ? 2 : 1,
          of: (existingDba: number) => onsetsDba(existingDba, category)[i],
        })),
      ),
    ],
    {
      note: isTable
        ? `The least levels that round into each class of ${manual}, Table 3-1. Applied to ${names}.`
        : `Points on the curves of ${CRITERIA_SOURCE[manual]}. Applied to ${names}, without rounding.`,
    },
  );
}

function options({ study }: ReportSource, { summary, shared }: ReportAlternative, a: number): Block[] {
  const { stb, fhwa } = study.alternatives[a].criteria ?? {};
  const { levelDba, increaseDb } = { ...STB_DEFAULTS, ...stb };
  const { form, today } = shared.existing ?? {};
  const texts = [
    form === 'cumulative' &&
      `${summary.name} is judged by the increase in all that is heard (FTA 2006, section 3.2.3)` +
        (today ? `, once the service of ${today} is taken out of the existing level.` : '.'),
    summary.counts.some(({ id }) => id.startsWith('stb')) &&
      `For ${summary.name}, the Surface Transportation Board’s tests count the sensitive sites with a project DNL of ` +
        `${figure(levelDba)} dBA or more, and those with an increase of ${figure(increaseDb)} dB or more.`,
    fhwa &&
      `For ${summary.name}, FHWA’s criteria (FTA 2006, Table 3-4) find an impact within ${figure(fhwa.approachDb)} dB ` +
        `of an activity’s limit, or at an increase of ${figure(fhwa.substantialDb)} dB.`,
  ];
  return texts.flatMap((text) => (text ? say(text) : []));
}

const vibrationTable = (): Block[] =>
  table(
    'Limits of ground-borne vibration and noise',
    VIBRATION_USES.toSorted((a, b) => Number(b.startsWith('category')) - Number(a.startsWith('category'))),
    [
      { title: 'Use', of: (use) => VIBRATION_CRITERIA[use].title },
      ...EFFECTS.flatMap((effect) =>
        EVENT_CLASSES.map((events) => ({
          title: capitalized(events),
          group: effect === 'vibration' ? 'Vibration, VdB re 1 µin/s' : 'Ground-borne noise, dBA',
          of: (use: (typeof VIBRATION_USES)[number]) => limitOf(use, effect, events) ?? 'None',
        })),
      ),
    ],
    {
      note:
        'FRA 2012, Tables 7-1 and 7-2, and FTA 2006, Tables 8-1 and 8-2. Events are frequent above 70 a day, ' +
        'occasional from 30 to 70, and infrequent below 30.',
    },
  );

export function criteria(source: ReportSource): Block[] {
  const { alternatives } = source;
  const isTable = ({ shared }: ReportAlternative): boolean => shared.existing?.form === 'table';
  const judged = alternatives.filter(({ summary }) => summary.method !== 'screening');
  const groups = [...groupBy(judged, (each) => `${each.summary.criteria} ${isTable(each)}`).values()];
  const hasFra = judged.some(({ summary }) => summary.manuals.includes('FRA 2012'));
  return [
    chapter('Criteria'),
    section('Noise'),
    say(
      'Noise from the project is compared with two limits that rise with the existing noise. From the lower the impact ' +
        'is moderate, and from the higher it is severe.',
    ),
    ...categoriesTable(),
    ...groups.flatMap((group) =>
      onsetsTable(group[0].summary.criteria, isTable(group[0]), listed(group.map(({ summary }) => summary.name))),
    ),
    ...alternatives.flatMap((each, a) => options(source, each, a)),
    ...(hasFra
      ? [
          say(
            'Close to a fast train, the sudden onset of its sound may startle people (FRA 2012, Figure 4-2). Animals ' +
              'may be affected where one passby exceeds an SEL of 100 dBA (Table 3-3). Both are counted apart from impacts.',
          ),
        ]
      : []),
    ...(alternatives.some((each) => themesOf(each).includes('vibration'))
      ? [section('Ground-borne vibration and noise'), ...vibrationTable()]
      : []),
    section('Local ordinances'),
    ask('Describe any state or local limits that apply, or say that there are none.'),
  ];
}
