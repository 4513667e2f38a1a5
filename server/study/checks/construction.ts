import { dutyOf, works } from '../../acoustics/construction/noise.ts';
import type { Problem } from '../building-blocks.ts';
import type { Phase } from '../parts/construction.ts';
import type { Study } from '../schema.ts';
import { extentProblems } from './named-tracks.ts';

function* phaseProblems(phase: Phase, path: Problem['path']): Generator<Problem> {
  if (!works(dutyOf(phase, {}))) {
    yield { path: [...path, 'dayHours'], message: 'The phase has no working hours. Give some by day or at night.' };
    return;
  }
  for (const [m, machine] of (phase.equipment ?? []).entries()) {
    const at = (key: string, message: string): Problem => ({ path: [...path, 'equipment', m, key], message });
    const { type, name, noiseDba, ppvInPerS, vibrationVdb, site } = machine;
    if (!type && !name) yield at('name', 'Give the machine a "type" from the manual, or a name of its own.');
    else if (!type && (noiseDba ?? ppvInPerS ?? vibrationVdb) === undefined)
      yield at('noiseDba', 'A machine of your own needs its noise level, its vibration or both.');
    if (!works(dutyOf(phase, machine)))
      yield at('usage', "The machine never works in the phase's hours. Raise its usage, or remove it.");
    if (site !== undefined && phase.sites && !phase.sites.includes(site))
      yield at('site', `"${site}" is not among the phase's sites. Add it to them, or choose another.`);
  }
}

export function* problems({ alternatives }: Study): Generator<Problem> {
  for (const [a, alternative] of alternatives.entries()) {
    if (!alternative.construction) continue;
    const { sites, stretches = [], phases = [] } = alternative.construction;
    const path = ['alternatives', a, 'construction'];
    if (phases.length > 0 && !sites && stretches.length === 0)
      yield {
        path: [...path, 'sites'],
        message: 'The work has no place. Give a layer of sites, or a stretch of track.',
      };
    for (const [s, stretch] of stretches.entries())
      yield* extentProblems(stretch, alternative, [...path, 'stretches', s]);
    for (const [p, phase] of phases.entries()) {
      if (phases.findIndex(({ name }) => name === phase.name) < p)
        yield { path: [...path, 'phases', p, 'name'], message: 'Another phase has the same name. Rename it.' };
      yield* phaseProblems(phase, [...path, 'phases', p]);
    }
  }
}
