// FHWA's criteria, for a highway/transit project (FTA 2006, section 3.3).
import { FHWA_LIMITS_DBA, fhwaVerdict, type FhwaActivity } from '../../acoustics/fhwa.ts';
import { given, shown } from '../../acoustics/term.ts';
import { info, warning } from '../../note.ts';
import type { LandUse } from '../../study/land-uses.ts';
import { count, someOf } from '../../words.ts';
import type { JudgeSetting } from '../alternative.ts';
import { flagged, type Assessed } from '../assessed.ts';
import type { ResultTable } from '../findings.ts';
import type { Site } from '../sites.ts';
import { tallyOf } from '../totals.ts';
import { heardIn, type Limit, type OtherCriteria, type Quietest } from './limits.ts';
import { missingRemedy } from './quietest.ts';
import type { Today } from './today.ts';

const GROUP = "FHWA's criteria";
const DEVELOPED: readonly (LandUse | null)[] = ['office', 'laboratory', 'commercial', 'industrial'];
const ACTIVITIES: Record<FhwaActivity, string> = {
  A: 'places of quiet',
  B: 'homes, schools and parks',
  C: 'businesses',
};
const REASONS = { level: 'Level', increase: 'Increase', both: 'Level and increase' };

const COLUMNS: ResultTable['columns'] = [
  { name: 'id', title: 'Receiver', type: 'text' },
  { name: 'address', title: 'Address', type: 'text' },
  { name: 'landUse', title: 'Land use', type: 'text' },
  { name: 'units', title: 'Units', type: 'integer' },
  { name: 'activity', title: 'Activity', type: 'text' },
  { name: 'projectDba', title: 'Project Leq', type: 1 },
  { name: 'existingDba', title: 'Existing Leq', type: 1 },
  { name: 'impactBy', title: 'Impact by', type: 'text' },
];

/** Table 3-4. Null for land that is not known to be developed. */
const activityOf = ({ category, landUse }: Site): FhwaActivity | null =>
  category === 1 ? 'A' : category ? 'B' : DEVELOPED.includes(landUse) ? 'C' : null;

export function fhwaCriteria(setting: JudgeSetting, today: Today, quietest: Quietest): OtherCriteria | null {
  const rules = setting.spec.criteria?.fhwa;
  if (!rules) return null;

  const sitesOf = (activity: FhwaActivity): number =>
    setting.census.fact(
      `activity ${activity}`,
      (sites) => sites.filter((site) => activityOf(site) === activity).length,
    );
  const limits = (['A', 'B', 'C'] as const)
    .filter((activity) => activity === 'B' || sitesOf(activity) > 0)
    .map((activity): Limit => {
      const { onsetDba } = fhwaVerdict(null, null, activity, rules);
      const onsetOver = (existingDba = Infinity): number => Math.min(onsetDba, existingDba + rules.substantialDb);
      const limitDba = rules.limitsDba?.[activity] ?? FHWA_LIMITS_DBA[activity];
      return {
        kind: 'fhwa',
        label: `Activity ${activity}, ${ACTIVITIES[activity]}: near Leq ${shown(limitDba)}, or up ${shown(rules.substantialDb)} dB`,
        metric: 'Leq',
        levelDba: null,
        onsetAt: (at, listener) => onsetOver(today.at(at, 'Leq', listener)?.baseline.existingDba),
        uniformOnsetDba: today.isUniform ? onsetOver(today.field.estimator.studyDba.Leq) : null,
        leastOnsetDba: onsetOver(quietest('Leq')),
      };
    });

  const assess = (result: Assessed): void => {
    const { site, receiver, working, flags } = result;
    const activity = activityOf(site);
    if (!activity) return;
    const { projectDba, heard } = heardIn(result, 'Leq', setting, today);
    const existingDba = heard?.baseline.existingDba ?? null;
    const { impact, terms } = fhwaVerdict(projectDba, existingDba, activity, rules);
    receiver.fhwaImpact = impact && impact !== 'none';
    flags.push(`fhwa-${impact ?? 'no-existing'}`);
    if (heard && receiver.metric !== 'Leq') working.otherExisting = heard.found;
    working.fhwa = [
      given(
        'Project Leq',
        projectDba,
        'dBA',
        'All that the alternative holds, in the peak hour',
        'Levels add by energy',
      ),
      ...terms,
    ];
    const { id, address, landUse, units, counted } = receiver;
    if (counted && impact && impact !== 'none')
      (result.tabled ??= {}).fhwa = {
        id,
        address,
        landUse,
        units,
        activity,
        projectDba,
        existingDba,
        impactBy: REASONS[impact],
      };
  };

  const finish: OtherCriteria['finish'] = (results) => {
    const tests: [id: string, label: string, flags: string[]][] = [
      ['fhwa-impact', 'Impact', ['fhwa-level', 'fhwa-increase', 'fhwa-both']],
      ['fhwa-level', 'Approaches or exceeds its limit', ['fhwa-level', 'fhwa-both']],
      ['fhwa-increase', `Increase of ${shown(rules.substantialDb)} dB or more`, ['fhwa-increase', 'fhwa-both']],
    ];
    const lacking = flagged(results, 'fhwa-no-existing');
    const notes = [
      info(
        'fhwa-criteria',
        "FHWA's criteria judge all the traffic of the design year, so the alternative must hold the highway's as well as the transit. The limits are those of FTA 2006, Table 3-4, unless the study gives others; check them against the present 23 CFR 772.",
      ),
    ];
    if (lacking.length > 0) {
      const sites = `${count(lacking.length, 'site')} (${someOf(lacking, 3)})`;
      notes.push(
        warning(
          'fhwa-no-existing',
          `FHWA's test of increase leaves out ${sites} with no existing Leq. ${missingRemedy('Leq')}`,
        ),
      );
    }
    return {
      counts: tests.map(([id, label, wanted]) => ({
        id,
        group: GROUP,
        label,
        ...tallyOf(results, ({ flags }) => wanted.some((flag) => flags.includes(flag))),
      })),
      tables: [
        {
          id: 'fhwa-impacts',
          title: 'FHWA impacts',
          about: 'Sites whose loudest hour approaches or exceeds the limit of their activity, or rises substantially.',
          columns: COLUMNS,
          rows: results.map((result) => result.tabled?.fhwa).filter((row) => row !== undefined),
        },
      ],
      notes,
    };
  };
  return { limits, assess, finish };
}
