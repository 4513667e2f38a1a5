import { LIMITS, meets, mostTrains, percentOfLimit, UNCERTAINTY_DB } from '../acoustics/compliance/limits.ts';
import { FASTEST_KMH, fastestWithinKmh, SLOWEST_KMH } from '../acoustics/compliance/speed.ts';
import { result, totalOf } from '../acoustics/term.ts';
import type { PassbyEvent } from './event.ts';
import { isOfPeriod, PERIOD_METRICS, speedsFrom, termsOf } from './levels.ts';
import type { Check } from './rules.ts';
import type { Settings, Verdict } from './schemas.ts';
import { METRICS } from './wording.ts';

function whyNoLevel({ metric }: Check, settings: Settings): string {
  if (!isOfPeriod(metric)) return `A level is normalized only from a test at ${SLOWEST_KMH} to ${FASTEST_KMH} km/h.`;
  const { trains } = PERIOD_METRICS[metric];
  return settings[trains] === 0 ? 'No train runs in this period.' : `Give "${trains}" to get a verdict.`;
}

export function judge(check: Check, event: PassbyEvent, settings: Settings, serviceKmh: number): Verdict {
  const { limit, metric, position, speedKmh = serviceKmh, doubts, remarks } = check;
  const givenDba = settings.limitsDba?.[limit];
  const rule =
    givenDba === undefined ? LIMITS[limit] : { ...LIMITS[limit], limitDba: givenDba, basis: 'given' as const };
  const { limitDba } = rule;
  const levelAt = (kmh: number, traffic = settings): number | null => {
    const terms = termsOf(event, traffic, metric, { position, speedKmh: kmh });
    return terms && totalOf(terms);
  };
  const trainsAt = (kmh: number): number | null =>
    isOfPeriod(metric)
      ? mostTrains(levelAt(kmh, { ...settings, [PERIOD_METRICS[metric].trains]: 1 }) as number, limitDba)
      : null;

  const terms = termsOf(event, settings, metric, { position, speedKmh });
  const levelDba = terms && totalOf(terms);
  const speeds = check.speedKmh === undefined ? speedsFrom(event.test.speedKmh) : [];
  const uncertaintyDb = UNCERTAINTY_DB[metric === 'lMaxFastDba' || metric === 'lAmaxDba' ? 'maximum' : 'average'];
  const common = {
    limit,
    ...rule,
    metric,
    position,
    speedKmh,
    levelDba,
    uncertaintyDb,
    mostTrains: trainsAt(speedKmh),
    bySpeed: speeds.map((kmh) => ({ speedKmh: kmh, levelDba: levelAt(kmh), mostTrains: trainsAt(kmh) })),
  };
  // Normalizing is part of the EU's own test.
  const estimate =
    position !== event.test.position || (check.speedKmh === undefined && speedKmh !== event.test.speedKmh);
  if (terms === null || levelDba === null) {
    const givesTrains = common.mostTrains !== null;
    return {
      ...common,
      outcome: 'not-assessed',
      marginDb: null,
      percentOfLimit: null,
      withinUncertainty: false,
      estimate: givesTrains && estimate,
      indicative: givesTrains && doubts.length > 0,
      fastestKmh: null,
      remarks: [whyNoLevel(check, settings), ...(givesTrains ? [...doubts, ...remarks] : [])],
      terms: [],
    };
  }
  return {
    ...common,
    outcome: rule.basis === 'recalled' ? 'unconfirmed' : meets(levelDba, limitDba) ? 'pass' : 'fail',
    marginDb: limitDba - levelDba,
    percentOfLimit: percentOfLimit(levelDba, limitDba),
    withinUncertainty: Math.abs(limitDba - levelDba) <= uncertaintyDb,
    estimate,
    indicative: doubts.length > 0,
    fastestKmh: speeds.length > 0 ? fastestWithinKmh((kmh) => levelAt(kmh) as number, limitDba) : null,
    remarks: [...doubts, ...remarks],
    terms: [...terms, result(METRICS[metric].label, levelDba, `Against a limit of ${limitDba}`, rule.rule)],
  };
}
