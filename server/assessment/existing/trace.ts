import { z } from 'zod';
import { CRITERIA_SOURCE } from '../../acoustics/criteria.ts';
import type { Fit } from '../../acoustics/cumulative.ts';
import { energySum } from '../../acoustics/decibels.ts';
import { given, result, shown, type Term } from '../../acoustics/term.ts';
import { CRITERIA_FORMS } from '../../study/parts/existing.ts';
import { termSchema, type Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';
import type { Found, Working } from './recorded.ts';
import { existingBlocks, sourceOf } from './trace-existing.ts';

export const TRACE_KEYS = {
  verdict: z.array(termSchema),
  criteriaForm: z.enum(CRITERIA_FORMS).describe('The form in which the criteria were applied.'),
};

const CUMULATIVE_SOURCE = 'FTA 2006, section 3.2.3';
const energyOf = (levelDba: number): string => `10^(${shown(levelDba)} / 10)`;

function projectTerm({ receiver: { metric, projectDba }, working }: Recorded): Term {
  const { heard = [], faint = [] } = working.sources ?? {};
  const levels = [...working.paths.flatMap(({ services }) => services), ...heard].flatMap(
    ({ levelDba }) => levelDba ?? [],
  );
  // Sources too faint to trace still count, as one term.
  const terms = [...levels, energySum(faint.map(({ levelDba }) => levelDba))].filter((levelDba) => levelDba !== null);
  const only = heard.length > 0 ? 'The only source heard' : 'The only service heard';
  const sum = terms.length > 1 ? `10 log(${terms.map(energyOf).join(' + ')})` : only;
  return result(`Project ${metric}`, projectDba, terms.length > 0 ? sum : 'Nothing is heard', 'Levels add by energy');
}

/** From the level that was found, and today's service, to what stays. */
function replacementTerms(
  { receiver: { metric } }: Recorded,
  found: Found,
  { fit, todayDba, restDba, existingDba, excessDb }: NonNullable<Working['cumulative']>,
  today: string,
): Term[] {
  const [foundEnergy, todayEnergy] = [energyOf(found.levelDba), todayDba === null ? '0' : energyOf(todayDba)];
  const ways: Record<Fit, [existing: string, rest: string]> = {
    within: ["It includes today's service", `10 log(${foundEnergy} − ${todayEnergy})`],
    added: [
      `Found as ${shown(found.levelDba)} without today's service: 10 log(${foundEnergy} + ${todayEnergy})`,
      'The level as it was found',
    ],
    raised: [
      `Found as ${shown(found.levelDba)}, which is under today's service alone, and so raised to that`,
      "Today's service is taken for all that is heard",
    ],
    scaled: [
      `The model of today's service is ${shown(excessDb)} dB over it, so that much comes off the project too`,
      "Today's service is taken for all that is heard",
    ],
  };
  return [
    given(`Today's service, ${metric}`, todayDba, 'dBA', 'Modelled at this very point', `Alternative "${today}"`),
    given(`Existing ${metric} (E)`, existingDba, 'dBA', ways[fit][0], sourceOf(found)),
    given('Existing noise that stays', restDba, 'dBA', ways[fit][1], CUMULATIVE_SOURCE),
  ];
}

function verdictTerms(recorded: Recorded): Term[] {
  const { receiver, working, criteria, shared } = recorded;
  const { metric, category, projectDba, existingDba, moderateDba, severeDba, totalDba, increaseDb } = receiver;
  const { existing: found, equations, cumulative, zones } = working;
  if (!found || !equations) return metric ? [projectTerm(recorded), ...zones] : zones;
  const existing = given(`Existing ${metric} (E)`, existingDba, 'dBA', `Category ${category}`, sourceOf(found));
  const source = shared.existing?.form === 'table' ? `${criteria}, Table 3-1` : CRITERIA_SOURCE[criteria];
  if (!cumulative) {
    return [
      projectTerm(recorded),
      existing,
      given('Moderate impact from', moderateDba, 'dBA', equations.moderate, source),
      given('Severe impact from', severeDba, 'dBA', equations.severe, source),
      ...zones,
    ];
  }
  const today = shared.existing?.today;
  const parts = [cumulative.restDba, projectDba === null ? null : projectDba - cumulative.excessDb].filter(
    (dba) => dba !== null,
  );
  const allowed = (impact: string, value: number, equation: string, onsetDba: number | null): Term =>
    given(
      `${impact} impact from an increase of`,
      value,
      'dB',
      `10 log(10^(E / 10) + 10^(L / 10)) − E, where L is ${equation}. A project level of ${shown(onsetDba ?? NaN)} makes it`,
      `${criteria}, Figure 3-2`,
    );
  return [
    projectTerm(recorded),
    ...(today ? replacementTerms(recorded, found, cumulative, today) : [existing]),
    given(
      'Everything heard after the project',
      totalDba,
      'dBA',
      `10 log(${parts.map(energyOf).join(' + ') || 0})`,
      CUMULATIVE_SOURCE,
    ),
    given('Increase', increaseDb, 'dB', 'That, less E', CUMULATIVE_SOURCE),
    allowed('Moderate', cumulative.moderateDb, equations.moderate, moderateDba),
    allowed('Severe', cumulative.severeDb, equations.severe, severeDba),
    ...zones,
  ];
}

function blocksOf({ receiver, working, criteria, shared }: Recorded): Block[] {
  const { existing, otherExisting, stb, fhwa } = working;
  const period = shared.existing?.leqPeriod ?? 'day';
  const metric = receiver.metric ?? 'Ldn';
  const fhwaText = receiver.fhwaImpact === null ? 'Not judged.' : receiver.fhwaImpact ? 'Impact.' : 'No impact.';
  return [
    ...(existing ? existingBlocks(existing, metric, period, criteria, true) : []),
    ...(otherExisting ? existingBlocks(otherExisting, metric === 'Ldn' ? 'Leq' : 'Ldn', period, criteria, false) : []),
    ...(stb ? [{ topic: 'criteria', title: "STB's tests", terms: stb } as const] : []),
    ...(fhwa ? [{ topic: 'criteria', title: "FHWA's criteria", text: fhwaText, terms: fhwa } as const] : []),
  ];
}

export const traceParts = (recorded: Recorded): { blocks: Block[] } & z.infer<z.ZodObject<typeof TRACE_KEYS>> => ({
  blocks: blocksOf(recorded),
  verdict: verdictTerms(recorded),
  criteriaForm: recorded.shared.existing?.form ?? 'curves',
});
