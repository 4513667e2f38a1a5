import type { AlternativeResult, Receiver, Summary, Working } from '../assessment/results.ts';
import { isAffected, THEMES, verdictOf, type Theme } from '../assessment/themes.ts';
import type { ImportedLayer } from '../import/types.ts';
import { layerUses, type LayerRole } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';

export interface ReportReceiver {
  receiver: Receiver;
  featureIndex: number;
  /** Needed only where there is an impact, with or without mitigation. */
  working: Pick<Working, 'paths' | 'vibration'> | null;
}

export type ReportAlternative = Omit<AlternativeResult, 'receivers'> & { receivers: ReportReceiver[] };

/** A run to report on, whether it was just assessed or comes from the database. */
export interface ReportSource {
  study: Study;
  run: Summary;
  /** Only a stored run has one. */
  runNumber?: number;
  /** The day of the run, as 2027-03-15. */
  date: string;
  alternatives: ReportAlternative[];
  /** By `layerKey`. */
  layers: ReadonlyMap<string, ImportedLayer>;
}

export function layerIn({ study, layers }: ReportSource, role: LayerRole): ImportedLayer | undefined {
  const use = layerUses(study).find((each) => each.role === role);
  return use && layers.get(use.key);
}

export const runLine = ({ run, runNumber, date }: ReportSource): string =>
  `${runNumber === undefined ? 'Run' : `Run ${runNumber}`} of ${date}, by Wayside ${run.waysideVersion}`;

export const countedIn = ({ receivers }: ReportAlternative): Receiver[] =>
  receivers.flatMap(({ receiver }) => (receiver.counted ? receiver : []));

/** The subjects in which any site was assessed. */
export const themesOf = ({ receivers }: ReportAlternative): Theme[] =>
  THEMES.filter(
    (theme) => theme === 'noise' || receivers.some(({ receiver }) => verdictOf(receiver, theme) !== 'not-assessed'),
  );

export const isAffectedIn = (theme: Theme, receiver: Receiver): boolean =>
  receiver.counted && isAffected(verdictOf(receiver, theme));
