import { CONSTRUCTION_SOURCES } from '../../acoustics/construction/equipment.ts';
import { MONTH_DAYS, SHIFT_HOURS } from '../../acoustics/construction/noise.ts';
import { info, warning, type Note } from '../../note.ts';
import type { Construction, Phase } from '../../study/parts/construction.ts';
import { someOf } from '../../words.ts';
import type { ConstructionModel } from './model.ts';

const quoted = (names: readonly string[]): string => someOf([...new Set(names)].map((name) => `"${name}"`));

function idleKeys({ groundFactor, phases = [], limits = {} }: Construction): string[] {
  const machines = phases.flatMap(({ equipment }) => equipment);
  const isSet = {
    groundFactor: groundFactor !== undefined,
    days: phases.some(({ days }) => days !== undefined),
    usage: machines.some(({ usage }) => usage),
    nightUsage: machines.some(({ nightUsage }) => nightUsage),
    site: machines.some(({ site }) => site !== undefined),
    thirtyDayDba: Object.values(limits).some(({ thirtyDayDba }) => thirtyDayDba !== undefined),
  };
  return Object.entries(isSet).flatMap(([key, set]) => (set ? [key] : []));
}

/** What the study's construction leaves out, leaves to a default or sets to no effect. */
export function settingNotes(spec: Construction, { rules, places, phases }: ConstructionModel): Note[] {
  const notes: Note[] = [];
  const sources = CONSTRUCTION_SOURCES[rules.manual];
  const say = (note: typeof info, code: string, names: readonly string[], message: (list: string) => string): void => {
    if (names.length > 0) notes.push(note(`construction-${code}`, message(quoted(names))));
  };
  const phasesWhere = (test: (phase: Phase) => boolean): string[] =>
    (spec.phases ?? []).filter(test).map(({ name }) => name);

  const used = new Set(phases.flatMap(({ siteNames }) => siteNames));
  const idleSites = places.map(({ name }) => name).filter((name) => !used.has(name));
  say(
    warning,
    'idle-site',
    idleSites,
    (list) => `No construction phase works at ${list}, so nothing is assessed there.`,
  );
  say(
    warning,
    'no-noise-level',
    phases.flatMap(({ unrated }) => unrated.noise),
    (list) =>
      `Construction noise leaves out ${list}, for which ${sources.noiseLevels} has no level. Give each a "noiseDba".`,
  );
  say(
    info,
    'no-vibration-level',
    phases.flatMap(({ unrated }) => unrated.vibration),
    (list) =>
      `Construction vibration leaves out ${list}, for which ${sources.vibrationLevels} has no level. Give a "ppvInPerS" to any that shakes the ground.`,
  );
  say(
    info,
    'assumed-hours',
    phasesWhere(({ dayHours, nightHours }) => (dayHours ?? nightHours) === undefined),
    (list) => `Construction is taken to work ${SHIFT_HOURS} hours by day and none at night in ${list}.`,
  );
  say(
    info,
    'assumed-day-shift',
    phasesWhere(({ dayHours, nightHours }) => dayHours === undefined && nightHours !== undefined),
    (list) =>
      `Construction is taken to work ${SHIFT_HOURS} hours by day in ${list}. For nights alone, set "dayHours" to 0.`,
  );
  say(
    info,
    'idle-night-usage',
    phasesWhere(({ nightHours, equipment }) => !nightHours && equipment.some(({ nightUsage }) => nightUsage)),
    (list) => `"nightUsage" has no effect in ${list}, as there are no "nightHours".`,
  );
  if (rules.method === 'general') {
    say(
      info,
      'idle-setting',
      idleKeys(spec),
      (list) => `The general method for construction noise does not use ${list}.`,
    );
    return notes;
  }
  say(
    info,
    'assumed-usage',
    phasesWhere(({ equipment }) => equipment.some(({ usage }) => usage === undefined)),
    (list) =>
      `Machines with no "usage" are taken to run at full power throughout, in ${list}. That overstates their noise.`,
  );
  say(
    info,
    'assumed-days',
    phasesWhere(({ days }) => days === undefined),
    (list) => `Construction is taken to work all ${MONTH_DAYS} days of the 30-day average in ${list}.`,
  );
  return notes;
}
