import { energySum } from './decibels.ts';
import { selToLmaxDb } from './lmax.ts';
import {
  addSounds,
  trainLengthFt,
  type Consist,
  type Sounds,
  type Subsource,
  type TrackForm,
  type TrackType,
} from './passby.ts';
import type { Ground } from './sound-line.ts';
import { passbySeconds } from './stb-wayside.ts';
import { adjust, shown, type Term } from './term.ts';

/** One passby, measured or specified, at grade and in clear view. It holds one of the three levels. */
export interface Measurement {
  lmaxDba?: number;
  selDba?: number;
  /** The Leq over the time that the train takes to pass. */
  passbyDba?: number;
  distanceFt: number;
  speedMph: number;
  /** Those of the train that was measured, where they differ from the project's. */
  powerUnits?: number;
  cars?: number;
  throttle?: number;
  trackType?: TrackType;
  jointed?: boolean;
  ground?: Ground;
}

/** How one manual and method would predict a measurement. */
export interface Predictor {
  sounds: (consist: Consist, speedMph: number, form: TrackForm) => Sounds;
  /** From 50 ft to the microphone. */
  lossDb: (subsource: Subsource, distanceFt: number, ground: Ground) => number;
  source: string;
}

/** FRA 2012, section C.3. Its 1 dB was found at 100 ft. */
export const passbyToSelDba = (passbyDba: number, lengthFt: number, speedMph: number): number =>
  passbyDba + 10 * Math.log10(passbySeconds(lengthFt, speedMph)) + 1;

export const measuredConsist = (consist: Consist, { powerUnits, cars }: Measurement): Consist => ({
  ...consist,
  powerUnits: powerUnits ?? consist.powerUnits,
  cars: cars ?? consist.cars,
});

/** How far a measurement lies over the model. */
interface Finding {
  speedMph: number;
  changeDb: number;
  /** The subsources that were sounding. */
  names: string[];
  text: string;
}

function findingOf(measurement: Measurement, project: Consist, predictor: Predictor): Finding {
  const { lmaxDba, selDba, passbyDba, distanceFt, speedMph, throttle } = measurement;
  const { trackType = 'ballast', jointed = false, ground = 'soft' } = measurement;
  const consist = measuredConsist(project, measurement);
  const form: TrackForm = { profile: 'at-grade', railHeightFt: 0, trackType, jointed, throttle };
  const { subsources } = addSounds(predictor.sounds(consist, speedMph, form));
  const selsDba = subsources.map((each) => each.selDba - predictor.lossDb(each, distanceFt, ground));
  const finding = (what: string, givenDba: number, modelDba: number): Finding => ({
    speedMph,
    changeDb: givenDba - modelDba,
    names: subsources.map(({ name }) => name),
    text: `${what} at ${shown(distanceFt)} ft and ${shown(speedMph)} mph, where the model gives ${shown(modelDba)}`,
  });

  if (lmaxDba !== undefined) {
    const peaksDba = subsources.map((each, i) => selsDba[i] + selToLmaxDb(each, speedMph, distanceFt, ''));
    return finding(`Lmax ${shown(lmaxDba)}`, lmaxDba, Math.max(...peaksDba));
  }
  const modelDba = energySum(selsDba) as number;
  if (selDba !== undefined) return finding(`SEL ${shown(selDba)}`, selDba, modelDba);
  if (passbyDba === undefined) throw new Error('A measurement needs a level.');
  const lengthFt = trainLengthFt(consist);
  const asSelDba = passbyToSelDba(passbyDba, lengthFt, speedMph);
  const how = `pass-by level ${shown(passbyDba)} + 10 log(${shown(passbySeconds(lengthFt, speedMph))} s) + 1`;
  return finding(`SEL ${shown(asSelDba)} (${how})`, asSelDba, modelDba);
}

/** Between two measured speeds the change is interpolated, and beyond them it is held. Repeats take their mean. */
function changeAt(speedMph: number, findings: readonly Finding[], source: string): Term {
  const speeds = findings.map((finding) => finding.speedMph);
  const [slowest, fastest] = [Math.min(...speeds), Math.max(...speeds)];
  const heldMph = Math.min(fastest, Math.max(slowest, speedMph));
  const belowMph = Math.max(...speeds.filter((mph) => mph <= heldMph));
  const aboveMph = Math.min(...speeds.filter((mph) => mph >= heldMph));
  const meanDb = (mph: number): number => {
    const here = findings.filter((finding) => finding.speedMph === mph);
    return here.reduce((sum, { changeDb }) => sum + changeDb, 0) / here.length;
  };
  const share = aboveMph > belowMph ? (heldMph - belowMph) / (aboveMph - belowMph) : 0;
  const used = findings.filter((finding) => finding.speedMph === belowMph || finding.speedMph === aboveMph);
  const how = aboveMph > belowMph ? 'Interpolated by speed: ' : used.length > 1 ? 'The mean of: ' : '';
  const changeDb = meanDb(belowMph) + share * (meanDb(aboveMph) - meanDb(belowMph));
  return adjust('Measured or specified level', changeDb, how + used.map(({ text }) => text).join('; '), source);
}

/**
 * Moves each reference level so that the model gives back what was measured. For a train of one subsource that is
 * FRA 2012's Table C-2 or FTA 2006's Table E-1. A subsource follows only the measurements in which it sounded.
 */
export function calibrate(
  found: Sounds,
  speedMph: number,
  consist: Consist,
  measurements: readonly Measurement[],
  predictor: Predictor,
): Sounds {
  const findings = measurements.map((measurement) => findingOf(measurement, consist, predictor));
  const cautions = [...found.cautions];
  const sounds = found.sounds.map((sound) => {
    const own = findings.filter(({ names }) => names.includes(sound.name));
    if (own.length === 0) {
      cautions.push(`None of its measurements covers its ${sound.name}, for which the manual's level stands.`);
      return sound;
    }
    const [reference, ...rest] = sound.terms;
    const change = changeAt(speedMph, own, predictor.source);
    const becomes = `So the reference level is ${shown((reference.value ?? 0) + (change.value ?? 0))}`;
    return { ...sound, terms: [reference, { ...change, detail: `${change.detail}. ${becomes}` }, ...rest] };
  });
  const remarks = findings.some(({ names }) => names.length > 1)
    ? [...found.remarks, 'One level cannot tell the parts of a train apart, so its measurement moves them all alike.']
    : found.remarks;
  return { ...found, sounds, cautions, remarks };
}
