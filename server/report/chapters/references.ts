import { hasCosts } from '../../assessment/mitigation/costs-total.ts';
import { ask, chapter, type Block } from '../blocks.ts';
import type { ReportSource } from '../source.ts';

export function references({ study, run }: ReportSource): Block[] {
  const isPriced = run.alternatives.some(({ costs, hasMitigation }) => hasMitigation || hasCosts(costs));
  const entries = [
    'FRA 2012. Federal Railroad Administration, High-Speed Ground Transportation Noise and Vibration Impact Assessment, DOT/FRA/ORD-12/15.',
    'FTA 2006. Federal Transit Administration, Transit Noise and Vibration Impact Assessment, FTA-VA-90-1003-06.',
    isPriced &&
      'FRA 2022. Federal Railroad Administration, High Speed Rail: Cost of Compliance for Noise Mitigation Procedures.',
    run.alternatives.some(
      ({ manuals, counts }) => manuals.includes('STB') || counts.some(({ id }) => /^stb/.test(id)),
    ) && 'STB. Surface Transportation Board, Port MacKenzie Rail Extension Environmental Impact Statement, appendix K.',
    study.alternatives.some(({ vibration }) => vibration?.method === 'davis') &&
      'Davis, A screening method to predict indicative groundborne noise and vibration.',
    `Wayside, version ${run.waysideVersion}. Its manual gives every equation, and sets its results beside the worked examples of these sources.`,
  ];
  return [
    chapter('References'),
    ...entries.flatMap((text): Block[] => (text ? [{ kind: 'reference', text }] : [])),
    ask('Add the sources of the data, and the project’s other reports, such as those on operations and geology.'),
  ];
}
