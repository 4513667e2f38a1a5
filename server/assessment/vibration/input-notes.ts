// What the study's vibration settings strain, leave unsaid or set in vain.
import { TREATMENTS } from '../../acoustics/vibration/treatments.ts';
import { isFraMaglev, speedRangeMph, vehicleOf } from '../../acoustics/vibration/vehicles.ts';
import { overlapFt } from '../../corridor/line-ranges.ts';
import { info, warning, type Note } from '../../note.ts';
import type { TrackworkSettings, VibrationSettings } from '../../study/parts/vibration.ts';
import type { Train } from '../../study/schema.ts';
import type { Setting } from '../setting.ts';
import type { VibrationModel } from './model.ts';
import { placeOfTrack, type Railway } from './railways.ts';
import type { Stretch } from './stretches.ts';

type MethodName = NonNullable<VibrationSettings['method']>;
type Say = (kind: typeof info, code: string, message: string) => void;

/** A suggested treatment ends on a whole foot, so it may overhang a change of track by less than this. */
const OVERHANG_FT = 2;

const idle = (say: Say, key: string, why: string): void =>
  say(info, 'vibration-unused', `"vibration.${key}" has no effect, as ${why}.`);

function trainNotes({ model, vibration = {} }: Train, method: MethodName, say: Say): void {
  const { freight, runsOn } = vehicleOf(model, vibration);
  for (const key of ['longTrain', 'carCurve'] as const)
    if (vibration[key] !== undefined && !freight) idle(say, key, 'it is not a freight train');
  for (const key of ['wheels', 'stiffSuspension'] as const)
    if (vibration[key] && runsOn !== 'rails') idle(say, key, 'it has no steel wheels');
  if (model === 'fta-dmu' && !vibration.curve && method === 'general') {
    const remedy =
      'If its axle loads and suspension are those of a transit car, set "vibration.curve" to rapid-transit.';
    say(
      info,
      'vibration-dmu',
      `it is assumed to shake the ground as a locomotive does, some 11 dB more than a transit car. ${remedy}`,
    );
  }
  if (vibration.screenAs && method !== 'screening') idle(say, 'screenAs', 'the method is not screening');
}

function runNotes({ trackwork, runs, fromFt, toFt, rightOfWayFt }: Stretch, method: MethodName, say: Say): void {
  const { profile, depthFt, treatment, trackType } = trackwork;
  for (const { train, vehicle, source, speedMph } of runs) {
    if (method === 'screening' && vehicle.screensAs && rightOfWayFt === null) {
      const why =
        'FTA screens for vibration from the right-of-way, which is not given, so the centerline stands for it';
      say(warning, 'vibration-right-of-way', `${why}. That misses sites. Set "vibration.rightOfWayFt".`);
    }
    if (!source && (method === 'general' || !vehicle.screensAs)) {
      const remedy = 'Give the train a measured "vibration.curve".';
      say(warning, 'vibration-no-curve', `train "${train}" has no vibration curve, so it is not assessed. ${remedy}`);
    }
    if (!source || method !== 'general') continue;
    const [leastMph, mostMph] = speedRangeMph(vehicle);
    if (speedMph < leastMph || speedMph > mostMph)
      say(
        warning,
        'vibration-speed',
        `vibration from "${train}" is extrapolated outside ${leastMph} to ${mostMph} mph.`,
      );
    if (profile === 'tunnel' && depthFt !== null && source.depthFt === 0) {
      const how = 'Set "vibration.tunnelDistance" to "slant" to count it.';
      say(
        info,
        'vibration-depth',
        `vibration from "${train}" goes by the horizontal distance, without the tunnel's depth. ${how}`,
      );
    }
    if (treatment && !vehicle.takesTreatment)
      say(
        warning,
        'vibration-treatment',
        `track treatments do not work for "${train}", which gets no credit for them.`,
      );
  }
  if (method !== 'general') return;
  if (profile === 'tunnel' && depthFt === null) {
    const remedy = 'That overstates vibration above it. Give the tunnel a negative "railHeightFt".';
    say(info, 'vibration-depth', `a tunnel has no depth, so its rail is taken to be at the surface. ${remedy}`);
  }
  if (trackwork.tunnel === 'rock') {
    const remedy = 'Give such buildings the "buildingType" on-rock.';
    say(
      warning,
      'vibration-rock',
      `over a tunnel in rock, a building that stands on the rock shakes 5 dB more than the wood frame that is assumed. ${remedy}`,
    );
  }
  if (!treatment || toFt - fromFt < OVERHANG_FT) return;
  const { title, fits } = TREATMENTS[treatment];
  if (!fits.includes(trackType)) {
    const effect = 'It is credited as if the track were rebuilt to suit. Check "trackType"';
    say(warning, 'vibration-treatment', `"${title}" is not made for ${trackType} track. ${effect}.`);
  } else if (treatment === 'ballast-mat' && profile !== 'tunnel' && profile !== 'aerial') {
    say(info, 'vibration-treatment', 'a ballast mat on the ground needs a concrete base, which its price leaves out.');
  }
}

function trackNotes(
  { settings, services }: Railway,
  stretches: readonly Stretch[],
  method: MethodName,
  say: Say,
): void {
  const ranges: (TrackworkSettings & { fromFt?: number; toFt?: number })[] = [settings, ...(settings.sections ?? [])];
  for (const { fromFt = -Infinity, toFt = Infinity, tunnel, guideway, rightOfWayFt } of ranges) {
    const here = stretches.filter((stretch) => overlapFt([fromFt, toFt], [stretch.fromFt, stretch.toFt]) > 0);
    const runs = here.flatMap(({ runs }) => runs);
    if (tunnel && here.every(({ trackwork }) => trackwork.profile !== 'tunnel'))
      say(
        warning,
        'vibration-unused',
        '"vibration.tunnel" is set where the profile is not "tunnel", so it has no effect.',
      );
    if (guideway && !runs.some(({ vehicle }) => isFraMaglev(vehicle)))
      idle(say, 'guideway', 'no high-speed maglev runs');
    if (rightOfWayFt !== undefined && (method !== 'screening' || runs.every(({ vehicle }) => !vehicle.screensAs)))
      idle(say, 'rightOfWayFt', "only FTA's screening uses it");
  }
  if (method === 'general') {
    const today = new Set(settings.existing?.services.map(({ train }) => train));
    for (const { train } of services.filter(({ train, isMoved }) => today.has(train) && !isMoved)) {
      const remedy = 'List only the added trains in "services", or set "moved" if the project moves the track.';
      say(info, 'vibration-added', `its "${train}" trains are taken to run in addition to today's. ${remedy}`);
    }
    return;
  }
  const unused = {
    treatments: settings.treatments?.length,
    existing: settings.existing,
    spectrum: ranges.some(({ spectrum }) => spectrum),
  };
  for (const [key, isSet] of Object.entries(unused)) if (isSet) idle(say, key, 'only the General Assessment uses it');
}

export function inputNotes(setting: Setting, model: VibrationModel, method: MethodName): Note[] {
  const notes = new Map<string, Note>();
  const at =
    (place: string): Say =>
    (kind, code, message) =>
      notes.set(place + message, kind(code, `${place}: ${message}`));
  const { settings, railways, stretches, existing } = model;
  const say = at(setting.place);
  const runs = stretches.items.flatMap(({ runs }) => runs);

  for (const railway of railways) {
    const own = stretches.items.filter(({ track }) => track === railway.track);
    const sayOfTrack = at(placeOfTrack(setting, railway.name));
    if (own.length > 0) trackNotes(railway, own, method, sayOfTrack);
    for (const stretch of own) runNotes(stretch, method, sayOfTrack);
  }
  for (const name of new Set(runs.map(({ train }) => train)))
    trainNotes(setting.study.trains[name], method, at(`${setting.place}, train "${name}"`));
  for (const { train, source } of existing.items.flatMap(({ runs }) => runs))
    if (!source)
      say(warning, 'vibration-no-curve', `today's "${train}" has no vibration curve, so it excuses nothing.`);
  if (settings.contourBuildings && method !== 'general') idle(say, 'contourBuildings', 'the method is not general');
  if (settings.davisSmallBuildingDb && method !== 'davis') idle(say, 'davisSmallBuildingDb', 'the method is not davis');
  if (settings.tunnelDistance && !setting.hasTunnel) idle(say, 'tunnelDistance', 'there is no tunnel');
  if (method === 'general' && runs.some(({ source }) => source && !source.curve.isOwn)) {
    const message =
      "the base curves of vibration are reconstructed, and were not checked against the manuals' figures.";
    say(info, 'vibration-curves', `${message} A train's "vibration.curve" replaces its own.`);
  }
  return [...notes.values()];
}
