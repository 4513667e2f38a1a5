import { z } from 'zod';
import { CRITERIA_SOURCE } from '../../acoustics/criteria.ts';
import { given, result, shown, type Term } from '../../acoustics/term.ts';
import { termSchema, type Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';

export const TRACE_KEYS = { verdict: z.array(termSchema) };

function verdictTerms({ receiver, working, criteria }: Recorded): Term[] {
  const { metric, projectDba, existingDba, moderateDba, severeDba } = receiver;
  if (!working.equations) return working.zones;
  const levels = working.paths.flatMap(({ services }) => services.flatMap(({ levelDba }) => levelDba ?? []));
  const sum =
    levels.length > 1
      ? `10 log(${levels.map((level) => `10^(${shown(level)} / 10)`).join(' + ')})`
      : 'The only service heard';
  return [
    result(`Project ${metric}`, projectDba, levels.length > 0 ? sum : 'No train is heard', 'Levels add by energy'),
    given(`Existing ${metric} (E)`, existingDba, 'dBA', `Category ${receiver.category}`, working.existingFrom ?? ''),
    given('Moderate impact from', moderateDba, 'dBA', working.equations.moderate, CRITERIA_SOURCE[criteria]),
    given('Severe impact from', severeDba, 'dBA', working.equations.severe, CRITERIA_SOURCE[criteria]),
    ...working.zones,
  ];
}

export const traceParts = (recorded: Recorded): { blocks: Block[]; verdict: Term[] } => ({
  blocks: [],
  verdict: verdictTerms(recorded),
});
