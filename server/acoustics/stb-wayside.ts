import { exposureAt50Ft, type Exposure, type Metric, type Timetable } from './exposure.ts';
import { peakOfVehicles, type Consist, type Sound, type Sounds, type TrackForm } from './passby.ts';
import { DISTANCE_SLOPE_DB, REFERENCE_FT } from './propagation.ts';
import { adjust, result, shown, start } from './term.ts';

export const STB_WAYSIDE_SOURCE = 'STB, Port MacKenzie EIS, section K.1';
const LEVELS = 'STB, Port MacKenzie EIS, Table K-1';

// Table K-1 gives these for the locomotive. They are taken for the cars too, since the two SELs are added.
const STB_REFERENCE_FT = 100;
const REFERENCE_MPH = 40;

// The appendix states no range. These are a judgement.
const USUAL_MPH = { least: 10, most: 70 };
export const STB_USUAL_FT = { least: 50, most: 2000 };
export const STB_TOP_SPEED_MPH = 150;

export const passbySeconds = (lengthFt: number, speedMph: number): number => lengthFt / ((speedMph * 5280) / 3600);

const TO_50_FT = adjust(
  `From ${STB_REFERENCE_FT} ft to ${REFERENCE_FT} ft`,
  DISTANCE_SLOPE_DB * Math.log10(STB_REFERENCE_FT / REFERENCE_FT),
  `${DISTANCE_SLOPE_DB} log(${STB_REFERENCE_FT} / ${REFERENCE_FT})`,
  STB_WAYSIDE_SOURCE,
);

/** The locomotives and the cars of a freight train. The heights only place them in a drawing. */
export function stbSounds(consist: Consist, speedMph: number, form: TrackForm): Sounds {
  const { powerUnits, powerUnitLengthFt, cars, carLengthFt } = consist;
  const source = STB_WAYSIDE_SOURCE;
  const reference = `${REFERENCE_MPH} mph and ${STB_REFERENCE_FT} ft`;
  const speedRatio = Math.log10(speedMph / REFERENCE_MPH);
  const speedText = `log(${shown(speedMph)} / ${REFERENCE_MPH})`;
  const sounds: Sound[] = [];
  if (powerUnits > 0) {
    const terms = [
      start('Reference SEL', 95, `One locomotive at ${reference}`, LEVELS),
      adjust('Number of vehicles', 10 * Math.log10(powerUnits), `10 log(${shown(powerUnits)})`, source),
      adjust('Speed', -10 * speedRatio, `−10 ${speedText}`, source),
      TO_50_FT,
    ];
    const peak = peakOfVehicles(powerUnits, powerUnitLengthFt, 'the locomotives');
    sounds.push({ name: 'locomotives', law: 'locomotive', heightFt: 10, peak, terms });
  }
  if (cars > 0) {
    const seconds = passbySeconds(cars * carLengthFt, speedMph);
    const passing = `10 log(${shown(seconds)} s), for ${shown(cars * carLengthFt)} ft of cars`;
    const terms = [
      start('Reference Leq', 82, `Passing cars at ${reference}`, LEVELS),
      adjust('Time in passing', 10 * Math.log10(seconds), passing, source),
      adjust('Speed', 30 * speedRatio, `30 ${speedText}`, source),
      TO_50_FT,
    ];
    sounds.push({
      name: 'cars',
      law: 'rail-car',
      heightFt: 1,
      peak: peakOfVehicles(cars, carLengthFt, 'the cars'),
      terms,
    });
  }

  const cautions: string[] = [];
  if (speedMph < USUAL_MPH.least || speedMph > USUAL_MPH.most)
    cautions.push(`The STB model is extrapolated outside ${USUAL_MPH.least} to ${USUAL_MPH.most} mph.`);
  if (form.jointed || form.trackType !== 'ballast' || form.profile !== 'at-grade')
    cautions.push(
      'The STB model presumes ballasted track at grade, and has no term for joints, slab, cuts or viaducts.',
    );
  const remarks = [
    'The STB model is for flat, open ground in either method: no wall, building, tree or hill shields it. ' +
      'For those, use "fra-freight".',
  ];
  return { sounds, source, edgeCreditDb: 0, cautions, remarks };
}

/** The STB gives DNL alone, which is Ldn. The hourly Leq that a school needs is FTA's. */
export function stbExposure(selDba: number, timetable: Timetable): Record<Metric, Exposure> {
  const { dayTrains, nightTrains } = timetable;
  const trains = dayTrains + 10 * nightTrains;
  const levelDba = trains > 0 ? selDba + 10 * Math.log10(trains) - 49.4 : null;
  const detail = `${shown(selDba)} + 10 log(${shown(dayTrains)} + 10 × ${shown(nightTrains)}) − 49.4`;
  return {
    Ldn: { levelDba, terms: [result('Ldn at 50 ft', levelDba, trains > 0 ? detail : 'No trains', STB_WAYSIDE_SOURCE)] },
    Leq: exposureAt50Ft(selDba, timetable, 'FTA 2006').Leq,
  };
}
