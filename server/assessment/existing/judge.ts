import {
  CATEGORIES,
  classify,
  curveOnsetsDba,
  impactOnsets,
  metricOf,
  type Category,
} from '../../acoustics/criteria.ts';
import { tableOnsets, tableOnsetsDba } from '../../acoustics/criteria-tables.ts';
import { allowedIncreaseDb, futureDba, projectDbaForIncrease, type Baseline } from '../../acoustics/cumulative.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Xy } from '../../corridor/plane.ts';
import { InputError } from '../../input-error.ts';
import type { JudgeSetting } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { Part } from '../part.ts';
import type { Listener } from '../placement.ts';
import { studyAreaFt } from '../study-area.ts';
import { fhwaCriteria } from './fhwa.ts';
import type { Limit } from './limits.ts';
import { existingContours, existingFeatures } from './map.ts';
import { criteriaNotes, existingNotes, idleNotes } from './notes.ts';
import { missingRemedy, quietestOwnDba, quietestPlaceDba, requireExistingNoise } from './quietest.ts';
import { stbCriteria } from './stb.ts';
import { existingTables } from './tables.ts';
import { Today } from './today.ts';
import { originText } from './wording.ts';

/** The project levels at which impact begins. In every form of the criteria, a level at or over one takes its class. */
export interface OnsetsDba {
  moderateDba: number;
  severeDba: number;
}

export interface Judge {
  /** Gives a verdict to a noise-sensitive site whose place and project level are filled in. */
  judge: (result: Assessed) => void;
  /** Null where there is no existing level. The listener shields today's service, in the cumulative form. */
  onsetsAt: (at: Xy, category: Category, listener?: Listener | null) => OnsetsDba | null;
  /** Null if they vary by place, or if there is no existing level. */
  uniformOnsets: (category: Category) => OnsetsDba | null;
  /** The lowest moderate onset, sites' own levels included. Null if the category has no existing level anywhere. */
  leastOnsetDba: (category: Category) => number | null;
  /** STB's and FHWA's tests, where they apply. */
  limits: Limit[];
  part: Part;
}

export function prepareJudge(setting: JudgeSetting): Judge {
  const { criteria: manual, method, census } = setting;
  const today = new Today(setting);
  const { form, field } = today;
  const isJudged = method !== 'screening';
  if (isJudged) census.check((sites) => requireExistingNoise(field, sites, setting));
  setting.studyNotes.push(...idleNotes(setting));
  setting.notes.push(...criteriaNotes(setting, today));

  const quietest = (metric: Metric, category?: Category): number =>
    Math.min(
      census.fact(`quietest ${metric} of ${setting.id}`, (sites) => quietestPlaceDba(field, metric, sites, setting)),
      census.fact(`quietest own ${metric} ${category ?? 'of all'}`, (sites) => quietestOwnDba(sites, metric, category)),
    );
  const others = isJudged ? [stbCriteria, fhwaCriteria].flatMap((make) => make(setting, today, quietest) ?? []) : [];

  function onsetsOver(existingDba: number, category: Category, baseline?: Baseline): OnsetsDba {
    const onsetsDba = (form === 'table' ? tableOnsetsDba : curveOnsetsDba)(existingDba, category, manual);
    const [moderateDba, severeDba] =
      baseline && today.service
        ? onsetsDba.map((onsetDba) => projectDbaForIncrease(baseline, allowedIncreaseDb(existingDba, onsetDba)))
        : onsetsDba;
    return { moderateDba, severeDba };
  }

  function judge(result: Assessed): void {
    const { site, receiver, working, flags, notes } = result;
    const { category } = site;
    if (!category) return;
    const metric = (receiver.metric = metricOf(category));
    const heard = today.of(result, metric, receiver.projectDba);
    if (!heard) {
      const isProbe = site.featureIndex < 0;
      if (isProbe) throw new InputError(`Nothing gives an existing ${metric} at this point. ${missingRemedy(metric)}`);
      flags.push(`no-existing-${metric}`);
      notes.push(`Nothing gives an existing ${metric} where it is assessed.`);
      return;
    }
    const { found, todayDba, baseline } = heard;
    const { existingDba, fit } = baseline;
    const { moderateDba, severeDba } = onsetsOver(existingDba, category, baseline);
    const totalDba = futureDba(baseline, receiver.projectDba);
    receiver.existingDba = existingDba;
    receiver.moderateDba = moderateDba;
    receiver.severeDba = severeDba;
    receiver.totalDba = totalDba;
    receiver.existingSource = originText(found, fit);
    receiver.increaseDb = totalDba === null ? null : totalDba - existingDba;
    receiver.impact = classify(receiver.projectDba, {
      moderate: { levelDba: moderateDba },
      severe: { levelDba: severeDba },
    });

    working.existing = found;
    if (setting.detail !== 'traces' && form !== 'cumulative') return;
    const { moderate, severe } = (form === 'table' ? tableOnsets : impactOnsets)(existingDba, category, manual);
    working.equations = { moderate: moderate.equation, severe: severe.equation };
    if (form !== 'cumulative') return;
    const [moderateDb, severeDb] = [moderate, severe].map(({ levelDba }) => allowedIncreaseDb(existingDba, levelDba));
    working.cumulative = { todayDba, moderateDb, severeDb, ...baseline };
    if (fit === 'scaled')
      notes.push(
        "Today's service is modelled louder than its own existing level, so only the modelled change is used.",
      );
  }

  const leastOnsetsDba = new Map(
    CATEGORIES.map((category) => {
      const existingDba = quietest(metricOf(category), category);
      return [category, existingDba < Infinity ? onsetsOver(existingDba, category).moderateDba : null];
    }),
  );

  const verdicts: Omit<Judge, 'part'> = {
    judge,
    onsetsAt(at, category, listener) {
      const heard = today.at(at, metricOf(category), listener);
      return heard && onsetsOver(heard.baseline.existingDba, category, heard.baseline);
    },
    uniformOnsets(category) {
      const existingDba = field.estimator.studyDba[metricOf(category)];
      return today.isUniform && existingDba !== undefined ? onsetsOver(existingDba, category) : null;
    },
    leastOnsetDba: (category) => leastOnsetsDba.get(category) ?? null,
    limits: others.flatMap(({ limits }) => limits),
  };

  const part: Part = {
    shared: { existing: { form, leqPeriod: field.estimator.leqPeriod, today: today.service?.name ?? null } },
    assess(result) {
      if (!result.flags.includes('in-area') || result.site.isOutbuilding) return;
      for (const { assess } of others) assess(result);
    },
    finish(results, _earlier, onProgress) {
      if (!isJudged) return {};
      onProgress({ step: 'Mapping existing noise', share: 0 });
      const model = { ...setting, judge: { ...verdicts, part } };
      const areaFt = studyAreaFt(model);
      const found = others.map(({ finish }) => finish(results));
      return {
        contours: existingContours(setting, today, areaFt, results),
        features: existingFeatures(setting, field, areaFt),
        tables: [...existingTables(results, today), ...found.flatMap(({ tables = [] }) => tables)],
        counts: found.flatMap(({ counts = [] }) => counts),
        notes: [...existingNotes(results, setting, today), ...found.flatMap(({ notes = [] }) => notes)],
      };
    },
  };
  return { ...verdicts, part };
}
