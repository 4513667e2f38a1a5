import { DAY_HOURS, exposureAt50Ft, type Timetable } from '../acoustics/exposure.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { InputError } from '../input-error.ts';
import type { Service, Train } from '../study/schema.ts';
import { serviceSpeedMph, speedFault } from '../study/track-rules.ts';
import type { Conditions, Emission } from './recorded-paths.ts';

/** What a service emits on a section in the open. `place` begins any message. */
export function emissionOf(
  service: Service,
  train: Train,
  conditions: Conditions,
  place: string,
): { emission: Emission; cautions: string[]; remarks: string[] } {
  const fault = speedFault(service, train, conditions.speedMph);
  if (fault) throw new InputError(`${place}: ${fault}`);
  const { manual, passby } = TRAIN_MODELS[train.model];
  const speedMph = serviceSpeedMph(service, conditions.speedMph);
  const { powerUnits = 0, powerUnitLengthFt = 0, cars = 0, carLengthFt = 0 } = train;
  const { cautions, remarks, ...heard } = passby(
    { powerUnits, powerUnitLengthFt, cars, carLengthFt },
    speedMph,
    conditions,
  );

  const timetable: Timetable = { ...service, peakHourTrains: service.peakHourTrains ?? service.dayTrains / DAY_HOURS };
  if (service.peakHourTrains === undefined) {
    cautions.push('It has no "peakHourTrains", so the average daytime hour stands in. That understates Leq.');
  } else if (service.peakHourTrains < service.dayTrains / DAY_HOURS) {
    cautions.push('Its peak hour has fewer trains than its average daytime hour. Check "peakHourTrains".');
  }
  const exposure = exposureAt50Ft(heard.selDba, timetable, manual);
  return {
    emission: { train: service.train, model: train.model, manual, speedMph, ...heard, exposure },
    cautions,
    remarks,
  };
}
