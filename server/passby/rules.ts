import { LIMITS, US_CAR_SPEED_KMH, type LimitId } from '../acoustics/compliance/limits.ts';
import { JAPAN_TRAINS } from '../acoustics/compliance/metrics.ts';
import type { Position } from '../acoustics/compliance/positions.ts';
import type { EuSpeed } from '../acoustics/compliance/speed.ts';
import { count } from '../words.ts';
import type { PassbyEvent } from './event.ts';
import type { Metrics, Settings } from './schemas.ts';

/** One comparison that a rule asks for. */
export interface Check {
  limit: LimitId;
  metric: keyof Metrics;
  position: Position;
  /** Where the rule fixes it. */
  speedKmh?: EuSpeed;
  /** Why the result is only indicative. */
  doubts: string[];
  remarks: string[];
}

const EU_TOP_TEST_KMH = 320;
/** 45 mph stays 45 mph, though it was rounded on its way to km/h. */
const CONVERSION_KMH = 0.001;
const when = (holds: boolean, text: string): string[] => (holds ? [text] : []);

function* usChecks({ lacksFast }: PassbyEvent, settings: Settings, speedKmh: number): Generator<Check> {
  const { vehicle, builtBefore1980 } = settings;
  const common = { metric: 'lMaxFastDba', position: 4 } as const;
  const doubts = when(lacksFast, 'The rule asks for fast weighting, and the record has slow, which reads lower.');
  const isUnit = vehicle === 'emu' || vehicle === 'dmu';
  if (vehicle !== 'coach' && vehicle !== 'wagon') {
    const remarks = [
      ...when(isUnit, 'FRA 2022 treats a trainset as a locomotive.'),
      'The limit holds on curves of less than 2 degrees.',
    ];
    yield { ...common, limit: builtBefore1980 ? 'us-locomotive-before-1980' : 'us-locomotive', doubts, remarks };
  }
  if (!vehicle.endsWith('locomotive')) {
    const remarks = when(isUnit, 'The maximum is that of the whole train, which may come from a power car.');
    yield {
      ...common,
      limit: speedKmh > US_CAR_SPEED_KMH + CONVERSION_KMH ? 'us-car' : 'us-car-slow',
      doubts,
      remarks,
    };
  }
}

function* euChecks({ vehicle, speedKmh: testKmh }: Settings): Generator<Check> {
  for (const speedKmh of [80, 250] as const) {
    const limit = `eu-${vehicle}-${speedKmh}` as LimitId;
    if (!(limit in LIMITS)) continue;
    const doubts = [
      ...when(testKmh > EU_TOP_TEST_KMH, `The regulation tests at no more than ${EU_TOP_TEST_KMH} km/h.`),
      ...when(speedKmh === 80 && testKmh > 250, 'The regulation asks for a run at 80 km/h, and this one was over 250.'),
      ...when(
        speedKmh === 250 && testKmh < 250,
        'This limit is for trains that reach 250 km/h, and the run was slower.',
      ),
      ...when(vehicle === 'wagon', "The regulation corrects a wagon's level for its axles, which is not done here."),
    ];
    const remarks = when(
      speedKmh === 250,
      'From 250 km/h the regulation also measures at position 2. Only position 1 is judged here.',
    );
    yield { limit, metric: `leqTp${speedKmh}Dba`, position: 1, speedKmh, doubts, remarks };
  }
}

function* chinaChecks({ isCutShort, test }: PassbyEvent, { line = 'new' }: Settings): Generator<Check> {
  const doubts = [
    ...when(isCutShort, 'The record is cut short, so the level is too low and the trains allowed too many.'),
    ...when(
      test.mode === 'report',
      "The report gives the whole record's level only the time Tp, which understates it.",
    ),
  ];
  const alone = 'Every train is taken to be like this one, and on the nearest track.';
  yield { limit: 'china-day', metric: 'ldDba', position: 4, doubts, remarks: [alone] };
  const amendment =
    'The text of 1990 allows 70 at night, and FRA 2022 gives 60. That 60 is for lines from 2011 on is recalled, and unconfirmed.';
  yield { limit: `china-night-${line}`, metric: 'lnDba', position: 4, doubts, remarks: [alone, amendment] };
}

function* japanChecks({ mode, zone = 'residential', otherMaximaDba = [] }: Settings): Generator<Check> {
  const common = { limit: `japan-${zone}`, position: 3 } as const;
  const trains = otherMaximaDba.length + 1;
  const few = `The standard takes the louder half of ${JAPAN_TRAINS} successive trains, and this is ${count(trains, 'train')}. Give the rest in "otherMaximaDba".`;
  yield {
    ...common,
    metric: 'lAmaxDba',
    doubts: [
      ...when(trains < JAPAN_TRAINS, few),
      ...when(trains > 1 && mode === 'report', 'The report averages all the trains, and the standard the louder half.'),
    ],
    remarks: ["The standard's microphone is 1.2 m over the ground. As in FRA 2022, position 3 stands in for it."],
  };
  const doubts = ['The report makes this comparison, but the standard has no limit on an hourly Leq.'];
  if (mode === 'report') yield { ...common, metric: 'leqHourDba', doubts, remarks: [] };
}

export const checksFor = (event: PassbyEvent, settings: Settings, serviceKmh: number): Check[] => [
  ...usChecks(event, settings, serviceKmh),
  ...euChecks(settings),
  ...chinaChecks(event, settings),
  ...japanChecks(settings),
];
