import { ask, say, type Report } from './blocks.ts';
import { appendices } from './chapters/appendices.ts';
import { assumptions } from './chapters/assumptions.ts';
import { construction } from './chapters/construction.ts';
import { criteria } from './chapters/criteria.ts';
import { existingConditions, specialMeasurements } from './chapters/existing.ts';
import { mitigation } from './chapters/mitigation.ts';
import { noiseImpacts } from './chapters/noise-impacts.ts';
import { overview } from './chapters/overview.ts';
import { predictions } from './chapters/predictions.ts';
import { references } from './chapters/references.ts';
import { sites } from './chapters/sites.ts';
import { vibration } from './chapters/vibration.ts';
import { scenesOf, type Scene } from './maps/scene.ts';
import { runLine, type ReportSource } from './source.ts';

/** In the outline of FRA 2012, section 11.1.1, and FTA 2006, section 13.1.1, with noise and vibration kept apart. */
export const composeReport = (source: ReportSource, scenes: readonly Scene[] = scenesOf(source)): Report => ({
  title: source.study.name,
  subtitle: 'Noise and Vibration Technical Report',
  origin: runLine(source),
  cover: [
    say(runLine(source)),
    ask('Name the lead agency, the sponsor and the author, and date the report.'),
    ask(
      'Every paragraph like this one marks something that only you can write. They share the style "Analyst Prompt", ' +
        'so Word can find them all. When none is left, update the table of contents.',
    ),
  ],
  body: [
    ...overview(source),
    ...sites(source),
    ...existingConditions(source),
    ...specialMeasurements(source),
    ...predictions(source, scenes),
    ...criteria(source),
    ...noiseImpacts(source),
    ...vibration(source, scenes),
    ...mitigation(source),
    ...construction(source, scenes),
    ...assumptions(source),
    ...references(source),
  ],
  appendices: appendices(source),
});
