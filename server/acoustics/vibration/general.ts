// The General Assessment. `partsAt` computes each number once; a level is their sum, and `generalTerms` words them.
import { adjust, shown, type Term } from '../term.ts';
import {
  BUILDING_TITLES,
  COUPLING_DB,
  floorsAboveLowest,
  floorsLossDb,
  floorTitle,
  RESONANCE_DB,
  type Building,
} from './building.ts';
import type { Effect } from './criteria.ts';
import type { Curve } from './curves.ts';
import { adjustmentsSource, conditionAt, type Soil, type Source, type Spectrum } from './source.ts';

/** A list rather than an object, because one is stored for every receiver. */
export type Parts = [
  pathFt: number,
  baseVdb: number,
  sourceDb: number,
  geologyDb: number,
  couplingDb: number,
  floorsDb: number,
  resonanceDb: number,
  radiatedDb: number,
];

const RADIATED_DB: Record<Spectrum, number> = { low: -50, typical: -35, high: -20 };
const PEAKS: Record<Spectrum, string> = { low: 'under 30 Hz', typical: 'at 30 to 60 Hz', high: 'over 60 Hz' };
const EFFICIENT_DB = 10;
export const ROCK_RANGE_FT = 200;

/** A source as a run stores it. */
export type StoredSource = Omit<Source, 'curve'> & { curve: Omit<Curve, 'levelVdb'> };

export const isEfficient = (soil: Soil | null): boolean => soil === 'efficient' || soil === 'stiff-clay';

/** +2, +4, +6 and +9 dB at 50, 100, 150 and 200 ft: straight between them, and held past the ends. */
export function rockGainDb(pathFt: number): number {
  const heldFt = Math.min(ROCK_RANGE_FT, Math.max(50, pathFt));
  return heldFt / 25 + Math.max(0, heldFt - 150) / 50;
}

/** The spectrum class and the reason for it (FRA 2012, section 8.2.2; FTA 2006, section 10.2). */
function spectrumOf({ trackwork, isIsolated, isRock }: StoredSource, soil: Soil | null): [Spectrum, string] {
  if (trackwork.spectrum) return [trackwork.spectrum, 'as the study says'];
  if (isIsolated) return ['low', 'assumed for isolated track'];
  if (trackwork.profile !== 'tunnel') {
    return soil === 'stiff-clay'
      ? ['typical', 'assumed for surface track on stiff clay']
      : ['low', 'assumed for surface track'];
  }
  if (isRock) return ['high', 'assumed for a tunnel in rock'];
  if (soil === 'stiff-clay') return ['high', 'assumed for a tunnel in stiff clay'];
  return soil === 'loose-sand' ? ['low', 'assumed for a tunnel in loose sand'] : ['typical', 'assumed for a tunnel'];
}

/** `distanceFt` is along the ground, from the centerline. A null soil is unknown, and counts as normal. */
export function partsAt(source: Source, distanceFt: number, soil: Soil | null, building: Building): Parts {
  const { speed, treatment, structure, depthFt } = source;
  const pathFt = depthFt > 0 ? Math.hypot(distanceFt, depthFt) : distanceFt;
  const condition = conditionAt(source, pathFt);
  return [
    pathFt,
    source.curve.levelVdb(pathFt),
    (speed.value ?? 0) + (condition.value ?? 0) + (treatment?.value ?? 0) + (structure.value ?? 0),
    source.isRock ? rockGainDb(pathFt) : isEfficient(soil) ? EFFICIENT_DB : 0,
    COUPLING_DB[building.type],
    0 - floorsLossDb(floorsAboveLowest(building)),
    RESONANCE_DB,
    RADIATED_DB[spectrumOf(source, soil)[0]],
  ];
}

export const groundVdb = (parts: Parts): number => parts[1] + parts[2] + parts[3];

/** Indoors, in VdB or dBA, from a level on the ground. */
export const indoorsFrom = (atGroundVdb: number, parts: Parts, effect: Effect): number =>
  atGroundVdb + parts[4] + parts[5] + parts[6] + (effect === 'groundborne' ? parts[7] : 0);

export const levelOf = (parts: Parts, effect: Effect): number => indoorsFrom(groundVdb(parts), parts, effect);

/** How a distance strains a source's curve, or null if it does not. */
export function extrapolation({ curve, isRock }: StoredSource, pathFt: number): string | null {
  const [nearestFt, farthestFt] = curve.rangeFt;
  if (pathFt < nearestFt) return `extrapolated under ${shown(nearestFt)} ft`;
  if (pathFt > farthestFt) return `extrapolated beyond ${shown(farthestFt)} ft`;
  return isRock && pathFt > ROCK_RANGE_FT ? `extrapolated through rock beyond ${ROCK_RANGE_FT} ft` : null;
}

function geologyDetail({ isRock }: StoredSource, soil: Soil | null, pathFt: number): string {
  if (isRock) return `Through ${shown(pathFt)} ft of rock`;
  if (soil === null) return 'Normal soil, assumed';
  const name = { 'loose-sand': 'Loose sand', normal: 'Normal soil', efficient: 'Soil', 'stiff-clay': 'Stiff clay' };
  return name[soil] + (isEfficient(soil) ? ' that carries vibration efficiently' : '');
}

export const levelTerm = (label: string, value: number, effect: Effect, detail: string, source: string): Term => ({
  label,
  value,
  unit: effect === 'vibration' ? 'VdB' : 'dBA',
  role: 'result',
  detail,
  source,
});

/** Lays out some parts, as far as the vibration indoors or on to the noise. `assumed` names what the site left out. */
export function generalTerms(
  source: StoredSource,
  parts: Parts,
  site: { soil: Soil | null; building: Building; assumed: readonly (keyof Building)[] },
  upTo: Effect,
): Term[] {
  const [pathFt, baseVdb, , geologyDb, couplingDb, floorsDb, resonanceDb, radiatedDb] = parts;
  const { soil, building, assumed } = site;
  const { curve } = source;
  const table = adjustmentsSource(source.manual);
  const strain = extrapolation(source, pathFt);
  const held = pathFt < Math.min(10, curve.rangeFt[0]) ? ', and held at its nearest value' : '';
  const drawn = `${curve.title} curve at ${shown(curve.speedMph)} mph, ${shown(pathFt)} ft away`;
  const unknown = [assumed.includes('floor') && 'the ground floor', assumed.includes('basement') && 'no basement'];
  const guessed = unknown.filter(Boolean).join(' and ');
  const floors = `The ${floorTitle(building).replace(/^floor/, 'room on floor')} is ${floorsAboveLowest(building)} above the lowest level`;
  const sum = 'The sum of the lines above';
  const terms: Term[] = [
    {
      ...levelTerm('Base curve', baseVdb, 'vibration', strain ? `${drawn}: ${strain}${held}` : drawn, curve.source),
      role: 'start',
    },
    source.speed,
    conditionAt(source, pathFt),
    ...(source.treatment ? [source.treatment] : []),
    source.structure,
    adjust('Ground', geologyDb, geologyDetail(source, soil, pathFt), table),
    levelTerm('Vibration of the ground', groundVdb(parts), 'vibration', `${sum}, re 1 micro-inch/s`, table),
    adjust(
      'Coupling to the foundation',
      couplingDb,
      BUILDING_TITLES[building.type] + (assumed.includes('type') ? ', assumed' : ''),
      table,
    ),
    adjust('Floors', floorsDb, guessed ? `${floors}. Assumed: ${guessed}` : floors, table),
    adjust('Resonance of floors and walls', resonanceDb, 'Always, indoors', table),
    levelTerm('Vibration indoors', levelOf(parts, 'vibration'), 'vibration', sum, table),
  ];
  if (upTo === 'vibration') return terms;
  const [spectrum, why] = spectrumOf(source, soil);
  return [
    ...terms,
    adjust('Radiated as sound', radiatedDb, `A ${spectrum} spectrum, with its peak ${PEAKS[spectrum]}, ${why}`, table),
    levelTerm('Ground-borne noise', levelOf(parts, 'groundborne'), 'groundborne', sum, table),
  ];
}
