import type { Train } from '../../server/study/schema.ts';

/** Starting points, not real trainsets. The high-speed lengths are those of FRA 2012's worked examples. */
export const TRAIN_PRESETS: { name: string; consist: string; train: Train }[] = [
  {
    name: 'High-speed electric',
    consist: '2 power units, 10 cars',
    train: { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 },
  },
  {
    name: 'High-speed gas turbine',
    consist: '2 power units, 10 cars',
    train: { model: 'fra-fossil', powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 },
  },
  { name: 'High-speed maglev', consist: '10 cars', train: { model: 'fra-maglev', cars: 10, carLengthFt: 82 } },
  {
    name: 'Intercity diesel',
    consist: '1 locomotive, 6 cars',
    train: { model: 'fra-passenger', powerUnits: 1, powerUnitLengthFt: 60, cars: 6, carLengthFt: 85 },
  },
  {
    name: 'Freight by FRA',
    consist: '2 locomotives, 80 cars',
    train: { model: 'fra-freight', powerUnits: 2, powerUnitLengthFt: 90, cars: 80, carLengthFt: 60 },
  },
  {
    name: 'Freight by STB',
    consist: '3 locomotives, 80 cars',
    train: { model: 'stb-freight', powerUnits: 3, cars: 80, carLengthFt: 60 },
  },
  { name: 'Commuter diesel', consist: '1 locomotive, 6 cars', train: { model: 'fta-diesel', powerUnits: 1, cars: 6 } },
  {
    name: 'Commuter electric',
    consist: '1 locomotive, 6 cars',
    train: { model: 'fta-electric', powerUnits: 1, cars: 6 },
  },
  { name: 'Diesel multiple unit', consist: '2 units', train: { model: 'fta-dmu', powerUnits: 2, cars: 0 } },
  { name: 'Rapid transit', consist: '6 cars', train: { model: 'fta-transit', cars: 6 } },
  { name: 'Light rail', consist: '2 cars', train: { model: 'fta-transit', cars: 2 } },
  { name: 'People mover', consist: '2 rubber-tired cars', train: { model: 'fta-agt-rubber', cars: 2 } },
  { name: 'Monorail', consist: '4 cars', train: { model: 'fta-monorail', cars: 4 } },
];
