import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { z } from 'zod';
import { LIMIT_IDS, REGIONS } from '../acoustics/compliance/limits.ts';
import { writeWhole } from '../export/write-whole.ts';
import { InputError } from '../input-error.ts';
import { analyzePassby } from '../passby/analyze.ts';
import { KMH_PER_MPH, M_PER_FT } from '../passby/choices.ts';
import { historyPlot, speedPlotName, speedPlots } from '../passby/plots.ts';
import { readRecord } from '../passby/read/record.ts';
import { readingSchema, settingsSchema, type Analysis, type PassbyRecord, type Settings } from '../passby/schemas.ts';
import { analysisLines } from '../passby/text.ts';
import { faultOf } from '../study/explain-issue.ts';
import type { PassbyOptions } from './passby-options.ts';
import { noteLines, print } from './terminal.ts';

const KEYS = [readingSchema, settingsSchema].flatMap(({ shape }) => Object.keys(shape));
const flagOf = (key: string): string =>
  key === 'limitsDba' ? '--limit' : `--${key.replace(/[A-Z]|\d+/g, (start) => `-${start.toLowerCase()}`)}`;

/** Messages name the API's keys, and each has a flag of the same name. */
const inFlags = (message: string): string =>
  message.replace(/"(\w+)"/g, (whole, key: string) => (KEYS.includes(key) ? flagOf(key) : whole));

const picked = (options: PassbyOptions, { shape }: z.ZodObject): Record<string, unknown> =>
  Object.fromEntries(Object.entries(options).filter(([key]) => key in shape));

function checked<T>(schema: z.ZodType<T>, values: unknown): T {
  const { data, error } = schema.safeParse(values, { reportInput: true });
  if (!error) return data;
  throw new InputError(
    error.issues.map((issue) => {
      const flag = flagOf(String(issue.path[issue.path[0] === 'train' ? 1 : 0]));
      if (issue.code !== 'unrecognized_keys') return `${flag} ${faultOf(issue)}`;
      return `${flag}: there is no limit "${issue.keys[0]}". Use one of: ${LIMIT_IDS.join(', ')}.`;
    }),
  );
}

function settingsOf(options: PassbyOptions): Settings {
  const { trainLengthFt, speedMph, limit } = options;
  const values: Record<string, unknown> = {
    ...picked(options, settingsSchema),
    ...(trainLengthFt !== undefined && { trainLengthM: trainLengthFt * M_PER_FT }),
    ...(speedMph !== undefined && { speedKmh: speedMph * KMH_PER_MPH }),
    limitsDba: limit,
    train: picked(options, settingsSchema.shape.train.unwrap()),
  };
  const missing = [
    ...(values.trainLengthM === undefined
      ? ["Give the train's length with --train-length-m or --train-length-ft."]
      : []),
    ...(values.speedKmh === undefined ? ["Give the train's speed with --speed-kmh or --speed-mph."] : []),
  ];
  if (missing.length > 0) throw new InputError(missing);
  return checked(settingsSchema, values);
}

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

async function writeFiles(folder: string, record: PassbyRecord, analysis: Analysis): Promise<string[]> {
  const files = new Map(
    [historyPlot(record, analysis), ...speedPlots(analysis)].map(({ fileName, svg }) => [fileName, svg]),
  );
  files.set('analysis.json', asJson(analysis));
  if (analysis.train) files.set('train.json', asJson(analysis.train));
  for (const [name, content] of files) await writeWhole(path.join(folder, name), (file) => writeFile(file, content));
  // What an earlier record left there would pass for this one's.
  for (const name of ['train.json', ...REGIONS.map(speedPlotName)])
    if (!files.has(name)) await rm(path.join(folder, name), { force: true });
  return [...files.keys()];
}

export async function passbyCommand(file: string, options: PassbyOptions): Promise<void> {
  const settings = settingsOf(options);
  const reading = checked(readingSchema, picked(options, readingSchema));
  try {
    const record = await readRecord({ path: file, name: path.basename(file) }, reading);
    const analysis = analyzePassby(record, settings);
    const { out, json, explain = false } = options;
    const written = out === undefined ? [] : await writeFiles(out, record, analysis);
    if (json) return print(asJson(analysis));
    const lines = [
      ...analysisLines(record, analysis, explain),
      '',
      ...noteLines([...analysis.notes, ...(out === undefined ? [] : analysis.trainNotes)]),
      ...(explain ? [] : ['--explain says why a verdict is indicative, and shows its arithmetic.']),
      ...(out === undefined ? [] : [`Wrote ${written.join(', ')} in ${out}.`]),
    ];
    print(lines.map(inFlags).join('\n'));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map(inFlags)) : error;
  }
}
