import type { Reading, Settings } from '../../server/passby/schemas.ts';

export const LABELS = {
  vehicle: 'Vehicle',
  trainLengthM: 'Train length',
  speedKmh: 'Speed',
  position: 'Microphone',
  mode: 'Mode',
  noseS: 'Nose passes at',
  fromS: 'Keep from',
  toS: 'Keep until',
  weighting: 'Time weighting',
  serviceSpeedKmh: 'Service speed',
  dayTrains: 'Day trains',
  nightTrains: 'Night trains',
  peakHourTrains: 'Peak hour',
  line: 'Line, for China',
  zone: 'Zone, for Japan',
  builtBefore1980: 'Locomotive built before 1980',
  otherMaximaDba: "Other trains' slow maxima",
  sheet: 'Sheet',
  timeColumn: 'Time column',
  levelColumn: 'Level column',
  stepS: 'Step',
  encoding: 'Encoding',
} satisfies Partial<Record<keyof Settings | keyof Reading, string>>;

/** The service's messages name its keys, which have labels here. */
export const inLabels = (message: string): string =>
  message.replace(/"(\w+)"/g, (whole, key: string) =>
    Object.hasOwn(LABELS, key) ? `“${LABELS[key as keyof typeof LABELS]}”` : whole,
  );
