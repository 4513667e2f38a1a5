import { adjust, given, result, start, type Term } from '../../acoustics/term.ts';
import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';

const SOURCE = 'The same assessment, with no proposed walls, measures or track treatments';
/** Less than this is rounding. */
const LEAST_DB = 1e-6;

const VERDICTS = {
  severe: 'there would be a severe impact',
  moderate: 'there would be a moderate impact',
  impact: 'there would be an impact',
  none: 'there would be no impact',
  'not-assessed': 'it would not be assessed',
};

function noiseBlocks({ receiver, working: { wallEffect, unmitigatedOnsetsDba } }: Recorded): Block[] {
  const { unmitigatedDba, unmitigatedImpact, projectDba, metric } = receiver;
  if (!unmitigatedImpact || unmitigatedDba === null || projectDba === null) return [];
  const block = { topic: 'criteria', title: 'Before mitigation' } as const;
  if (Math.abs(unmitigatedDba - projectDba) < LEAST_DB)
    return [{ ...block, text: "The alternative's mitigation does not change the outdoor level here.", terms: [] }];

  const [moderateDba, severeDba] = unmitigatedOnsetsDba ?? [receiver.moderateDba, receiver.severeDba];
  const onset = unmitigatedOnsetsDba ? 'At the point of the site that is then the loudest' : 'As with mitigation';
  const measuresDb = projectDba + (wallEffect?.reductionDb ?? 0) - unmitigatedDba;
  const terms: Term[] = [start(`Project ${metric} without mitigation`, unmitigatedDba, 'Every source', SOURCE)];
  if (Math.abs(measuresDb) >= LEAST_DB)
    terms.push(adjust('Measures', measuresDb, 'Those of the catalogue that this alternative applies', SOURCE));
  if (wallEffect)
    terms.push(adjust('Proposed walls', -wallEffect.reductionDb, `Chiefly "${wallEffect.wall}"`, 'The barriers layer'));
  terms.push(
    result(`Project ${metric} with mitigation`, projectDba, 'The sum of the lines above', 'This run'),
    given('Moderate impact begins at', moderateDba, 'dBA', onset, SOURCE),
    given('Severe impact begins at', severeDba, 'dBA', onset, SOURCE),
  );
  return [{ ...block, text: `Without mitigation ${VERDICTS[unmitigatedImpact]}.`, terms }];
}

function vibrationBlocks({ receiver }: Recorded): Block[] {
  const effects = [
    ['Vibration', 'VdB', 'vibrationVdb', 'vibrationImpact', 'unmitigatedVibrationVdb', 'unmitigatedVibrationImpact'],
    [
      ...['Ground-borne noise', 'dBA', 'groundborneDba', 'groundborneImpact'],
      ...['unmitigatedGroundborneDba', 'unmitigatedGroundborneImpact'],
    ],
  ] as const;
  return effects.flatMap(([name, unit, levelKey, impactKey, levelWithoutKey, impactWithoutKey]): Block[] => {
    const [level, impact] = [receiver[levelWithoutKey], receiver[impactWithoutKey]];
    const isSame = Math.abs((level ?? 0) - (receiver[levelKey] ?? 0)) < LEAST_DB && impact === receiver[impactKey];
    if (!impact || isSame) return [];
    const terms =
      level === null ? [] : [given(`${name} without mitigation`, level, unit, 'On untreated track', SOURCE)];
    const text = `Without mitigation ${VERDICTS[impact]}.`;
    return [{ topic: 'vibration', title: `${name} before mitigation`, text, terms }];
  });
}

export const traceParts = (recorded: Recorded): { blocks: Block[] } => ({
  blocks: [...noiseBlocks(recorded), ...[recorded.working.building?.block ?? []].flat(), ...vibrationBlocks(recorded)],
});
