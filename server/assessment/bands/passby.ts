// One train on one stretch of track, from its force to the floor of a room.
import { BAND_SOURCES, FLOOR_LOSS_DB, RESONANT_BANDS_HZ, type BandTerm } from '../../acoustics/bands/levels.ts';
import { shown, type Manual } from '../../acoustics/term.ts';
import {
  BUILDING_TITLES,
  COUPLING_DB,
  floorsAboveLowest,
  floorTitle,
  RESONANCE_DB,
} from '../../acoustics/vibration/building.ts';
import { adjustmentsSource, conditionAt, frogDbAt } from '../../acoustics/vibration/source.ts';
import { FROGS, TREATMENTS } from '../../acoustics/vibration/treatments.ts';
import { isFraMaglev, maglevSpeedDb, speedDb } from '../../acoustics/vibration/vehicles.ts';
import type { Path } from '../vibration/model.ts';
import type { VibrationSite } from '../vibration/site.ts';
import type { Run } from '../vibration/stretches.ts';
import type { Ground } from './ground.ts';
import type { BandModel, Force } from './model.ts';

export type Room = Pick<VibrationSite, 'building' | 'assumed'>;

export interface Passby {
  path: Path;
  run: Run;
  force: Force;
  ground: Ground;
  /** The distance from the track's nearest point. */
  nearestFt: number;
}

const APPROXIMATION = "The General Assessment's figure in every band, as an approximation";

const flat = ({ bandsHz }: BandModel, label: string, db: number, detail: string, source: string): BandTerm => ({
  label,
  levelsDb: bandsHz.map(() => db + 0),
  detail,
  source,
});

function conditionTerms({ path, run, force }: Passby, model: BandModel): BandTerm[] {
  const { source, manual } = run;
  const { frog } = path.stretch.trackwork;
  const pathFt = Math.hypot(path.distanceFt, source?.depthFt ?? 0);
  if (source && !force.spec.includesWear) {
    const { value, detail, source: table } = conditionAt(source, pathFt);
    return value ? [flat(model, 'Wheels and track', value, `${detail}. ${APPROXIMATION}`, table)] : [];
  }
  const frogDb = source ? frogDbAt(source, pathFt) : frog && FROGS[frog].addsDb;
  return frogDb ? [flat(model, 'Special trackwork', frogDb, APPROXIMATION, adjustmentsSource(manual))] : [];
}

function treatmentTerms({ path, run }: Passby, model: BandModel): BandTerm[] {
  const { treatment } = path.stretch.trackwork;
  if (!treatment) return [];
  const [label, { title }, own] = ['Track treatment', TREATMENTS[treatment], model.treatments[treatment]];
  if (own && run.takesTreatment) return [{ label, levelsDb: own.levelsDb, detail: title, source: own.subject }];
  const why = run.takesTreatment ? 'as the study gives no spectrum for it' : 'for this train';
  return [flat(model, label, 0, `${title}: no credit, ${why}`, BAND_SOURCES[run.manual].sum)];
}

function buildingTerms({ building, assumed }: Room, manual: Manual, model: BandModel): BandTerm[] {
  const { type } = building;
  const source = BAND_SOURCES[manual].building;
  const title = BUILDING_TITLES[type] + (assumed.includes('type') ? ', assumed' : '');
  const own = model.buildings[type];
  if (own?.includesFloor) return [{ label: 'Building', levelsDb: own.levelsDb, detail: title, source: own.subject }];
  const label = 'Foundation';
  // FTA gives 0 for a slab on grade, which is the building that is assumed.
  const foundation = own
    ? { label, levelsDb: own.levelsDb, detail: title, source: own.subject }
    : manual === 'FRA 2012'
      ? flat(model, label, COUPLING_DB[type], `${title}. ${APPROXIMATION}`, adjustmentsSource(manual))
      : flat(model, label, 0, `${title}. No loss, as for a slab on grade, since the study gives no spectrum`, source);
  const [floors, { floorLossDb = FLOOR_LOSS_DB }] = [floorsAboveLowest(building), model.spec];
  const where = `${floorTitle(building)}${assumed.includes('floor') ? ', assumed' : ''}`;
  // Small masonry buildings have floors of either kind.
  const kinds = type === 'wood-frame' ? ['wood'] : type.startsWith('large') ? ['concrete'] : ['wood', 'concrete'];
  const resonantHz = Object.entries(RESONANT_BANDS_HZ).flatMap(([kind, bandsHz]) =>
    kinds.includes(kind) ? bandsHz : [],
  );
  return [
    foundation,
    flat(model, 'Floors', -floors * floorLossDb, `${floors} × ${floorLossDb} dB: ${where}`, source),
    {
      label: 'Resonance',
      levelsDb: model.bandsHz.map((bandHz) => (resonantHz.includes(bandHz) ? RESONANCE_DB : 0)),
      detail: `+${RESONANCE_DB} dB from ${resonantHz[0]} to ${resonantHz.at(-1)} Hz, for a floor of ${kinds.join(' or ')}`,
      source,
    },
  ];
}

/** The first term is the force. */
export function passbyTerms(passby: Passby, room: Room, model: BandModel): BandTerm[] {
  const { path, run, force, ground, nearestFt } = passby;
  const { pointSource, speedMph: measuredMph } = force.spec;
  const [speed, measured] = [shown(run.speedMph), shown(measuredMph)];
  const trainLengthFt = pointSource ? null : force.trainLengthFt;
  const { levelsDb, detail } = ground.at({ distanceFt: path.distanceFt, nearestFt, trainLengthFt });
  const [speedChangeDb, speedDetail] = isFraMaglev(run.vehicle)
    ? [maglevSpeedDb(run.speedMph, measuredMph), `Maglev, from ${measured} to ${speed} mph`]
    : [speedDb(run.speedMph, measuredMph), `20 log(${speed} / ${measured})`];
  return [
    {
      label: pointSource ? 'Force' : 'Force density',
      levelsDb: force.levelsDb,
      detail: `Re 1 ${pointSource ? 'lb' : 'lb/√ft'}, measured at ${measured} mph`,
      source: force.subject,
    },
    flat(model, 'Speed', speedChangeDb, speedDetail, adjustmentsSource(run.manual)),
    ...conditionTerms(passby, model),
    ...treatmentTerms(passby, model),
    {
      label: 'Transfer mobility',
      levelsDb,
      detail: ground.spec.indoors ? `${detail}. It reaches the floor indoors` : detail,
      source: `${ground.subject}; ${BAND_SOURCES[run.manual].mobility}`,
    },
    ...(ground.spec.indoors ? [] : buildingTerms(room, run.manual, model)),
  ];
}
