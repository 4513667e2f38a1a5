import { DAY_HOURS, exposureAt50Ft, type Exposure, type Timetable } from '../acoustics/exposure.ts';
import { treatedPassby } from '../acoustics/mitigation/source-measures.ts';
import { DISTANCE_SLOPE_DB } from '../acoustics/propagation.ts';
import { stbExposure } from '../acoustics/stb-wayside.ts';
import type { Authority } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { InputError } from '../input-error.ts';
import type { Alternative, Service, Study } from '../study/schema.ts';
import { analysisOf, serviceSpeedMph, speedFault } from '../study/track-rules.ts';
import { sourceMeasures } from './mitigation/measures-applied.ts';
import type { Conditions, Emission } from './recorded-paths.ts';

export interface TrackContext {
  study: Pick<Study, 'trains' | 'constants' | 'catalogue'>;
  alternative: Pick<Alternative, 'method' | 'ground' | 'measures'>;
}

function propagationOf(manual: Authority, { study, alternative }: TrackContext): Emission['propagation'] {
  if (manual !== 'STB' && analysisOf(alternative) === 'detailed')
    return { analysis: 'detailed', ground: alternative.ground ?? 'soft' };
  const replacedDb = manual === 'FTA 2006' ? study.constants?.ftaDistanceSlopeDb : undefined;
  return { analysis: 'general', slopeDb: replacedDb ?? DISTANCE_SLOPE_DB };
}

/** What a service emits on a section in the open. `place` begins any message, and `laid` holds the track's measures. */
export function emissionOf(
  service: Service,
  conditions: Conditions,
  context: TrackContext,
  place: string,
  laid: readonly string[] = [],
): { emission: Emission; cautions: string[]; remarks: string[] } {
  const train = context.study.trains[service.train];
  const analysis = analysisOf(context.alternative);
  const fault = speedFault(service, train, conditions.speedMph, analysis);
  if (fault) throw new InputError(`${place}: ${fault}`);
  const { manual } = TRAIN_MODELS[train.model];
  const speedMph = serviceSpeedMph(service, conditions.speedMph);
  const measures = sourceMeasures(service.train, laid, context);
  const { cautions, remarks, ...heard } = treatedPassby(train, speedMph, conditions, analysis, measures);

  const timetable: Timetable = { ...service, peakHourTrains: service.peakHourTrains ?? service.dayTrains / DAY_HOURS };
  if (service.peakHourTrains === undefined) {
    cautions.push('It has no "peakHourTrains", so the average daytime hour stands in. That understates Leq.');
  } else if (service.peakHourTrains < service.dayTrains / DAY_HOURS) {
    cautions.push('Its peak hour has fewer trains than its average daytime hour. Check "peakHourTrains".');
  }
  const general =
    manual === 'STB' ? stbExposure(heard.selDba, timetable) : exposureAt50Ft(heard.selDba, timetable, manual);
  const propagation = propagationOf(manual, context);
  // The Detailed Analyses repeat these equations in tables of their own.
  const source = manual === 'FRA 2012' ? 'FRA 2012, Table 5-4' : 'FTA 2006, Table 6-4';
  const cited = ({ levelDba, terms }: Exposure): Exposure => ({
    levelDba,
    terms: terms.map((term) => ({ ...term, source })),
  });
  const exposure = propagation.analysis === 'detailed' ? { Ldn: cited(general.Ldn), Leq: cited(general.Leq) } : general;
  return {
    emission: { train: service.train, model: train.model, manual, speedMph, ...heard, exposure, propagation },
    cautions,
    remarks,
  };
}
