// The roads and railroads that are heard today.
import type { LineSource } from '../../acoustics/existing-estimate.ts';
import type { Xy } from '../../corridor/plane.ts';
import { info, warning } from '../../note.ts';
import { roadClassResolver } from '../../study/road-classes.ts';
import { count, someOf } from '../../words.ts';
import type { StudySetting } from '../setting.ts';
import { LINES, noteOn, readPlaced } from './shapes.ts';

export interface NoisyLine {
  kind: LineSource | 'minor';
  name: string | null;
  /** None on a railroad. */
  lanes: number;
  lines: Xy[][];
}

export function readRoads(setting: StudySetting): NoisyLine[] {
  const { file, features } = readPlaced(setting, 'roads', LINES);
  const entries = setting.study.existingNoise?.roadClasses;
  const classOf = roadClassResolver(entries);
  const unclassed = features.filter(({ values }) => !classOf(values.roadClass));
  const values = [...new Set(unclassed.map(({ values }) => (values.roadClass ? `"${values.roadClass}"` : 'blank')))];
  const positions = unclassed.map(({ index }) => index);
  if (features.length > 0 && !entries && features.every(({ values }) => !values.roadClass)) {
    const remedy =
      'To use them, name a column in "fields.roadClass" and map its values in "existingNoise.roadClasses".';
    setting.studyNotes.push(
      info('roads-unclassed', `${file} gives no classes, so its roads add no existing noise. ${remedy}`),
    );
  } else {
    const remedy = 'Map those in "existingNoise.roadClasses", where "*" stands for all others.';
    setting.studyNotes.push(
      ...noteOn(file, positions, (n) =>
        warning(
          'unmapped-road-class',
          `${file}: ${count(n, 'road has', 'roads have')} no class (${someOf(values, 10)}), and no noise is estimated from them. ${remedy}`,
        ),
      ),
    );
  }
  return features.map(({ values, place }) => {
    const kind = classOf(values.roadClass) ?? 'minor';
    return { kind, name: values.name ?? null, lanes: values.lanes ?? (kind === 'interstate' ? 4 : 2), lines: place };
  });
}

export function readRailroads(setting: StudySetting): NoisyLine[] {
  const { file, features } = readPlaced(setting, 'railroads', LINES);
  // FTA 2006, section 5.4, passes over a line with one train a day or fewer.
  const isLight = ({ values }: (typeof features)[number]): boolean => (values.trainsPerDay ?? Infinity) <= 1;
  const positions = (test: typeof isLight): number[] => features.filter(test).map(({ index }) => index);
  const remedy = 'Leave out sidings and disused track with "where", or give "trainsPerDay".';
  setting.studyNotes.push(
    ...noteOn(file, positions(isLight), (n) =>
      info('light-railroads', `${file}: no noise is estimated from ${count(n, 'line')} with one train a day or fewer.`),
    ),
    ...noteOn(
      file,
      positions(({ values }) => values.trainsPerDay === undefined),
      (n) =>
        info(
          'railroads-assumed',
          `${file}: ${count(n, 'line is', 'lines are')} taken for main line with 5 to 10 trains a day. ${remedy}`,
        ),
    ),
  );
  return features
    .filter((feature) => !isLight(feature))
    .map(({ values, place }) => ({ kind: 'railroad', name: values.name ?? null, lanes: 0, lines: place }));
}
