// The General Assessment of one alternative.
import { buildingTitle, type Building } from '../../acoustics/vibration/building.ts';
import { EFFECTS, type Effect } from '../../acoustics/vibration/criteria.ts';
import { extrapolation } from '../../acoustics/vibration/general.ts';
import type { Source } from '../../acoustics/vibration/source.ts';
import { speedRangeMph } from '../../acoustics/vibration/vehicles.ts';
import type { Outline } from '../../corridor/outline.ts';
import type { Assessed } from '../assessed.ts';
import type { Setting } from '../setting.ts';
import { generalContours } from './contours.ts';
import { generalFindings, type Impacted } from './inventory.ts';
import type { Method } from './method.ts';
import { mayReach, type VibrationModel } from './model.ts';
import type { GeneralWorking } from './recorded.ts';
import { Remedies } from './remedies.ts';
import { vibrationSiteOf, type VibrationSite } from './site.ts';
import { beyondArea, studyAreaOf } from './study-area.ts';
import { stored, Survey, type Verdict } from './survey.ts';

const COLUMNS = {
  vibration: ['vibrationVdb', 'vibrationLimitVdb', 'vibrationImpact'],
  groundborne: ['groundborneDba', 'groundborneLimitDba', 'groundborneImpact'],
} as const;

function workingOf({ worst, bySlot }: Survey, vibration: Verdict, site: VibrationSite): GeneralWorking {
  const working: GeneralWorking = { method: 'general', reading: stored(vibration.reading), verdicts: [] };
  if (site.uses.length > 1) working.uses = site.uses;
  if (site.assumed.length < 3) {
    const given = Object.entries(site.building).filter(([key]) => !site.assumed.includes(key as keyof Building));
    working.building = Object.fromEntries(given);
  }
  if (worst.groundborne && worst.groundborne.reading !== vibration.reading)
    working.noiseReading = stored(worst.groundborne.reading);
  for (const effect of EFFECTS) {
    const today = worst[effect]?.today;
    if (today) (working.today ??= {})[effect] = today;
  }
  const services = bySlot.vibration.filter((verdict) => verdict !== undefined);
  if (services.length > 1) {
    working.others = services.map(({ reading, level, limit }) => [
      reading.run.id,
      Math.round(level * 100) / 100,
      limit,
    ]);
  }
  return working;
}

/** What was assumed, extrapolated or excused. */
function sentences({ worst }: Survey, site: VibrationSite, { flags, site: { place } }: Assessed): string[] {
  const notes = new Set<string>();
  if (site.assumed.includes('type')) {
    flags.push('vibration-assumed');
    notes.add(`Assumed: ${buildingTitle(site.building)}.`);
  }
  if (place === 'no-footprint' || place === 'outdoors') notes.add('Assessed at the edge of the parcel.');
  for (const { reading, level, limit, today, isImpact } of Object.values(worst)) {
    const { run, parts } = reading;
    const strain = extrapolation(run.source as Source, parts[0]);
    const [leastMph, mostMph] = speedRangeMph(run.vehicle);
    if (strain) notes.add(`The level is ${strain}.`);
    if (run.speedMph < leastMph || run.speedMph > mostMph)
      notes.add(`The level is extrapolated outside ${leastMph} to ${mostMph} mph.`);
    if (strain && isImpact) flags.push('vibration-extrapolated');
    if (today && !isImpact && level >= limit) {
      flags.push('vibration-excused');
      notes.add("Over a limit, but no new impact beside today's trains.");
    }
  }
  if (!worst.groundborne) notes.add('Equipment has no limit for ground-borne noise.');
  return [...notes];
}

export function generalMethod(setting: Setting, model: VibrationModel): Method {
  const areaFtOf = studyAreaOf(model, setting.place);
  const remedies = new Remedies(model);
  const surveyOf = (result: Assessed, site: VibrationSite, outline: Outline, areaFt: number, on = model): Survey =>
    new Survey(on, site, outline, areaFt, result.site.values.existingVibrationVdb);

  const assess: Method['assess'] = (result, site, outline) => {
    const { receiver, flags } = result;
    const areaFt = areaFtOf(site);
    if (!setting.tracks.some(({ wholeLine }) => mayReach(wholeLine, outline, areaFt))) return [beyondArea(areaFt)];
    const survey = surveyOf(result, site, outline, areaFt);
    const { worst, unmodelled } = survey;
    const lacking = unmodelled.map((train) => `Train "${train}" has no vibration curve, so it is not assessed.`);
    if (!worst.vibration) return lacking.length > 0 ? lacking : [beyondArea(areaFt)];

    const working = workingOf(survey, worst.vibration, site);
    for (const effect of EFFECTS) {
      const verdict = worst[effect];
      if (!verdict) continue;
      const [level, limit, impact] = COLUMNS[effect];
      receiver[level] = verdict.level;
      receiver[limit] = verdict.limit;
      // The trains that have a curve can show an impact, but cannot rule one out.
      receiver[impact] = verdict.isImpact ? 'impact' : lacking.length > 0 ? 'not-assessed' : 'none';
      working.verdicts.push([verdict.limit, receiver[impact]]);
    }
    result.working.vibration = working;
    if (setting.detail === 'verdicts') return [];
    if (worst.vibration.isImpact || worst.groundborne?.isImpact) {
      const needs = remedies.needsOf(survey);
      (result.tabled ??= {}).vibrationNeeds = needs && remedies.plain(needs);
      working.remedy = needs && remedies.plan(needs);
    }
    if (result.site.values.existingVibrationVdb !== undefined && !survey.hasTrainsToday) flags.push('vibration-idle');
    return [...sentences(survey, site, result), ...lacking];
  };

  /** Whether a site would have an impact if no track were treated. Null where none is. */
  const untreatedTest = (): ((result: Assessed, effect: Effect) => boolean) | null => {
    if (model.stretches.items.every(({ trackwork }) => !trackwork.treatment)) return null;
    const untreated = model.untreated();
    const untreatedAreaFtOf = studyAreaOf(untreated, setting.place);
    const found = new Map<Assessed, Partial<Record<Effect, boolean>>>();
    const survey = (result: Assessed): Partial<Record<Effect, boolean>> => {
      const [site, { outline }] = [vibrationSiteOf(result.site), result.site];
      if (!site || !outline || result.working.vibration?.superseded) return {};
      const areaFt = untreatedAreaFtOf(site);
      if (model.stretches.within(outline.box, 2 * areaFt).every(({ trackwork }) => !trackwork.treatment)) return {};
      const { vibration, groundborne } = surveyOf(result, site, outline, areaFt, untreated).worst;
      return { vibration: vibration?.isImpact, groundborne: groundborne?.isImpact };
    };
    return (result, effect) => {
      if (!found.has(result)) found.set(result, survey(result));
      return found.get(result)?.[effect] ?? result.receiver[COLUMNS[effect][2]] === 'impact';
    };
  };

  const finish: Method['finish'] = (results) => {
    const impacted = results.flatMap((result): Impacted[] => {
      const needs = result.tabled?.vibrationNeeds;
      if (needs === undefined) return [];
      const { counted, vibrationImpact, groundborneImpact } = result.receiver;
      // A Detailed Analysis may have cleared one effect, and left only the other to the General Assessment.
      const remains = vibrationImpact === 'impact' || groundborneImpact === 'impact';
      const isOurs = counted && remains && !result.working.vibration?.superseded;
      return isOurs ? [{ result, needs: needs && remedies.revived(needs) }] : [];
    });
    return {
      ...generalFindings({ model, results, impacted, remedies, wouldImpact: untreatedTest() }),
      contours: generalContours(model, results),
    };
  };
  return { assess, finish };
}
