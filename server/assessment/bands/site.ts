// The Detailed Analysis of one site, and whether it takes the place of the General result.
import { CURVE_NAMES, CURVES, FLAT_FROM_HZ, strictestMet } from '../../acoustics/bands/curves.ts';
import { ASSUMED_BUILDING, buildingTitle } from '../../acoustics/vibration/building.ts';
import { exceeds, lowestLimit, type Effect } from '../../acoustics/vibration/criteria.ts';
import { levelOf, partsAt } from '../../acoustics/vibration/general.ts';
import type { Outline } from '../../corridor/outline.ts';
import type { Assessed } from '../assessed.ts';
import type { Site } from '../sites.ts';
import type { VibrationModel } from '../vibration/model.ts';
import { supersedeGeneral } from '../vibration/recorded.ts';
import { vibrationSiteOf, type VibrationSite } from '../vibration/site.ts';
import { soilOfPath } from '../vibration/soils.ts';
import { soilAtSite } from '../vibration/survey.ts';
import { coverage, type Gap } from './coverage.ts';
import { isMeasuredAt } from './ground.ts';
import type { BandModel } from './model.ts';
import type { Passby, Room } from './passby.ts';
import { curveRules, readingOf, storable } from './readings.ts';
import type { BandReading } from './recorded.ts';
import { curveOf } from './site-curve.ts';

const LEAST_SEARCH_FT = 1000;
/** A spectrum whose top band is this near its loudest may peak higher up. */
const OPEN_TOP_DB = 3;
/** Ground-borne noise seldom peaks above this. */
const NOISE_TOP_HZ = 160;

/** A site that has no vibration category may still name a curve, as a workshop does. */
function roomOf(site: Site, felt: VibrationSite | null): Room | null {
  if (felt || site.isOutbuilding || !site.values.vibrationCurve) return felt;
  const { buildingType: type, floor, basement } = site.values;
  const given = { type, floor, basement };
  const assumed = (['type', 'floor', 'basement'] as const).filter((key) => given[key] === undefined);
  return {
    building: {
      ...given,
      ...Object.fromEntries(assumed.map((key) => [key, ASSUMED_BUILDING[key]])),
    } as Room['building'],
    assumed,
  };
}

/** A train that the measurements miss cannot be waved through unless the General Assessment clears it. */
function mayExceedLimit(
  { visits }: Gap,
  effect: Effect,
  felt: VibrationSite | null,
  outline: Outline,
  tracks: VibrationModel,
): boolean {
  if (!felt) return effect === 'vibration';
  const soil = soilAtSite(tracks, outline, LEAST_SEARCH_FT);
  return visits.some(({ path, run: { source, eventClass, manual } }) => {
    const limit = lowestLimit(felt.uses, effect, eventClass);
    if (limit === null || !source) return limit !== null;
    const parts = partsAt(source, path.distanceFt, soilOfPath(source.trackwork.soil, soil), felt.building);
    return exceeds(levelOf(parts, effect), limit, manual);
  });
}

const gapText = ({ visits: [{ run }], why }: Gap): string => `"${run.train}" on ${run.trackName} ${why}`;
const isLoud = ({ noise, manual }: BandReading): boolean =>
  noise !== null && exceeds(noise.levelDba, noise.limitDba, manual);
const hasOpenTop = ({ noise }: BandReading): boolean =>
  noise !== null && Math.max(...noise.levelsDba) - noise.levelsDba[noise.levelsDba.length - 1] < OPEN_TOP_DB;

function doubtsOf({ path, ground }: Passby, reading: BandReading, { flags }: Assessed): string[] {
  const { overHz } = reading.verdict;
  const doubts: string[] = [];
  if (!isMeasuredAt(ground, path.distanceFt)) {
    flags.push('bands-extrapolated');
    doubts.push(`The mobility is extrapolated to ${Math.round(path.distanceFt)} ft.`);
  }
  if (overHz.length > 0 && overHz.every((bandHz) => bandHz < FLAT_FROM_HZ)) {
    flags.push('bands-low-only');
    doubts.push(`Only bands under ${FLAT_FROM_HZ} Hz exceed the curve.`);
  }
  return doubts;
}

export function assessBands(result: Assessed, model: BandModel, tracks: VibrationModel): void {
  const { site, receiver, flags } = result;
  const { outline } = site;
  const felt = vibrationSiteOf(site);
  const room = roomOf(site, felt);
  const grounds = model.grounds.filter(({ spec }) => spec.sites?.includes(site.id) ?? true);
  if (!room || !outline || grounds.length === 0) return;
  const reachFt = Math.max(
    ...grounds.map(({ spec, rangeFt }) =>
      rangeFt && !spec.extrapolate && !spec.sites ? rangeFt[1] + 1 : LEAST_SEARCH_FT,
    ),
  );
  if (tracks.near(outline, reachFt).length === 0) return;

  const { passbys, gaps } = coverage(tracks.near(outline, Math.max(reachFt, LEAST_SEARCH_FT)), model, grounds);
  const missed = gaps.map(gapText).join('; ');
  if (passbys.length === 0) {
    receiver.vibrationNote = `${receiver.vibrationNote} No Detailed Analysis: ${missed}.`.trim();
    return;
  }

  const all = passbys.map((passby) => {
    const [curve, curveFrom] = curveOf(site, felt?.use, passby.run.nightTrains > 0);
    const reading = readingOf(passby, room, curve, felt?.uses ?? [], model);
    return { passby, curve, curveFrom, reading };
  });
  const worstBy = (overDb: (reading: BandReading) => number): (typeof all)[number] =>
    all.reduce((most, each) => (overDb(each.reading) > overDb(most.reading) ? each : most));
  const worst = worstBy(({ verdict }) => verdict.levelVdb - verdict.limitVdb);
  const loudest = worstBy(({ noise }) => (noise ? noise.levelDba - noise.limitDba : 0));
  const { verdict } = worst.reading;
  const { noise } = loudest.reading;

  const remarks = [
    ...doubtsOf(worst.passby, worst.reading, result),
    ...(noise && loudest !== worst ? doubtsOf(loudest.passby, loudest.reading, result) : []),
  ];
  const topHz = model.bandsHz[model.bandsHz.length - 1];
  const isOpen = hasOpenTop(loudest.reading);
  if (isOpen) {
    flags.push('bands-open-top');
    remarks.push(`Its noise is still loud at ${topHz} Hz, where the spectra end, so the total may be too low.`);
  }
  const isBlocked = (effect: Effect): boolean => gaps.some((gap) => mayExceedLimit(gap, effect, felt, outline, tracks));
  const isShaken = verdict.overHz.length > 0;
  const decides = {
    vibration: isShaken || !isBlocked('vibration'),
    groundborne:
      noise !== null && (isLoud(loudest.reading) || !(isBlocked('groundborne') || (isOpen && topHz < NOISE_TOP_HZ))),
  };
  const isWhole = decides.vibration && (decides.groundborne || !noise);
  if (gaps.length > 0) remarks.push(`Left to the General Assessment: ${missed}.`);
  if (!isWhole) flags.push('bands-partial');

  const met = all.map(({ reading }) =>
    strictestMet(model.bandsHz, reading.levelsVdb, curveRules(model, reading.manual)),
  );
  result.working.bands = {
    curve: worst.curve,
    curveFrom: worst.curveFrom,
    strictestMet: met.includes(null) ? null : (CURVE_NAMES.find((curve) => met.includes(curve)) ?? null),
    reading: storable(worst.reading),
    ...(noise && loudest !== worst && { noiseReading: storable(loudest.reading) }),
    decides,
    remarks: [...new Set(remarks)],
  };

  const said = isWhole ? [] : [receiver.vibrationNote];
  if (decides.vibration) {
    receiver.vibrationStationFt = worst.reading.stationFt;
    receiver.vibrationDistanceFt = worst.reading.distanceFt;
    receiver.vibrationVdb = verdict.levelVdb;
    receiver.vibrationLimitVdb = verdict.limitVdb;
    receiver.vibrationImpact = isShaken ? 'impact' : 'none';
    said.push(
      `Detailed Analysis: the level is that of the ${verdict.bandHz} Hz band, against ${CURVES[worst.curve].title}.`,
    );
  }
  if (decides.groundborne && noise) {
    receiver.groundborneDba = noise.levelDba;
    receiver.groundborneLimitDba = noise.limitDba;
    receiver.groundborneImpact = isLoud(loudest.reading) ? 'impact' : 'none';
    if (!decides.vibration) said.push('Its ground-borne noise is from the Detailed Analysis.');
  }
  if (isWhole) {
    supersedeGeneral(result);
    if (room.assumed.includes('type') && !worst.passby.ground.spec.indoors)
      said.push(`Assumed: ${buildingTitle(room.building)}.`);
    if (site.place === 'no-footprint' || site.place === 'outdoors') said.push('Assessed at the edge of the parcel.');
  }
  receiver.vibrationNote = [...said, ...new Set(remarks)].filter(Boolean).join(' ');
}
