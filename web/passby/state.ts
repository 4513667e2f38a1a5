import { create } from 'zustand';
import { settingsSchema, type Reading, type Settings } from '../../server/passby/schemas.ts';
import { faultOf } from '../../server/study/explain-issue.ts';
import exampleCsv from '../../data/passby/example.csv?raw';

interface PassbyState {
  file?: File;
  /** Tells one file from the next in the keys of queries. */
  fileNumber: number;
  reading: Reading;
  settings: Partial<Settings>;
  isExample: boolean;
  inFeet: boolean;
}

/** It outlives a visit to a study, so that the next record of the same train needs no typing. */
export const usePassby = create<PassbyState>(() => ({
  fileNumber: 0,
  reading: {},
  settings: {},
  isExample: false,
  inFeet: false,
}));

export const setReading = (change: Reading): void =>
  usePassby.setState(({ reading }) => ({ reading: { ...reading, ...change } }));

export const setSettings = (change: Partial<Settings>): void =>
  usePassby.setState(({ settings }) => ({ settings: { ...settings, ...change } }));

/** The train and the limits stay. What belongs to one run goes, and so does all that the example made up. */
export function openRecord(file: File): void {
  const { fileNumber, settings, isExample } = usePassby.getState();
  const { speedKmh, noseS, fromS, toS, weighting, otherMaximaDba, ...lasting } = settings;
  const kept = usePassby.getState().file ? lasting : settings;
  usePassby.setState({
    file,
    fileNumber: fileNumber + 1,
    reading: {},
    settings: isExample ? {} : kept,
    isExample: false,
  });
}

export function openExample(): void {
  openRecord(new File([exampleCsv], 'example.csv'));
  const settings: Settings = {
    vehicle: 'emu',
    trainLengthM: 200,
    speedKmh: 300,
    position: 1,
    dayTrains: 120,
    nightTrains: 16,
    peakHourTrains: 10,
  };
  usePassby.setState({ settings, isExample: true });
}

export interface Checked {
  settings?: Settings;
  /** By path, with dots. A setting that is only missing has none. */
  faults: Record<string, string | undefined>;
}

export function checkSettings(given: Partial<Settings>): Checked {
  const { data, error } = settingsSchema.safeParse(given, { reportInput: true });
  const faults = (error?.issues ?? []).flatMap((issue) => {
    if (issue.input === undefined) return [];
    const path = issue.path.filter((part) => typeof part === 'string').join('.');
    const unit = path === 'trainLengthM' ? ' m' : path.endsWith('Kmh') ? ' km/h' : '';
    const fault = faultOf(issue)
      .replace(/^.*, but must (.*)\./, `Must $1${unit}.`)
      .replace(/^is/, 'It is');
    return [[path, Number.isNaN(issue.input) ? 'Must be a number.' : fault] as const];
  });
  return { settings: data, faults: Object.fromEntries(faults) };
}
