import { FROGS, TREATMENTS, type FrogName, type TreatmentName } from '../../acoustics/vibration/treatments.ts';
import { formatStation } from '../../corridor/station-text.ts';
import type { Crossover, VibrationConstants } from '../../study/parts/vibration.ts';
import type { Change } from './recorded.ts';

const FROGS_IN_A_CROSSOVER = 2;

export const PRICES = "Prices are the study's, or else those of FTA 2006, section 11.5, in dollars of 2006 or earlier.";

export const usdPerFt = (name: TreatmentName | null, { treatmentUsdPerFt }: VibrationConstants): number =>
  name ? (treatmentUsdPerFt?.[name] ?? TREATMENTS[name].usdPerFt) : 0;

export const frogsUsd = (crossover: Crossover, frog: FrogName, { frogUsd }: VibrationConstants): number =>
  (crossover.frogs ?? FROGS_IN_A_CROSSOVER) * (frogUsd?.[frog] ?? FROGS[frog].usdEach);

export const dollars = (usd: number): string => `$${Math.round(usd).toLocaleString('en-US')}`;

export const costOf = (changes: readonly Change[]): number => changes.reduce((sum, { costUsd }) => sum + costUsd, 0);

export const titleOf = ({ treatment, frog }: Pick<Change, 'treatment' | 'frog'>): string =>
  treatment ? TREATMENTS[treatment].title : FROGS[frog ?? 'standard'].title;

export const changeText = (change: Change): string =>
  `${titleOf(change)} on "${change.track}" from ${formatStation(change.fromFt)} to ${formatStation(change.toFt)}`;
