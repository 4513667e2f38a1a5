// Assesses each site again without mitigation. The same code does both, so the two cannot drift apart.
import { groupBy } from '../../group-by.ts';
import type { NoiseModel } from '../alternative.ts';
import { blankResult, type Assessed } from '../assessed.ts';
import { bandsPart } from '../bands/part.ts';
import { noisePart } from '../noise.ts';
import type { Part } from '../part.ts';
import type { Way } from '../recorded-paths.ts';
import type { Receiver } from '../results.ts';
import type { Setting } from '../setting.ts';
import { vibrationPart } from '../vibration/part.ts';
import { remainingTable } from './remaining.ts';
import { hasBuildingMeasures, hasMeasures, hasTreatments } from './unmitigated-setting.ts';
import { wallTable } from './wall-table.ts';

/** An alternative's other selves. Each is built when first needed, which checking a study never does. */
export interface Twins {
  /** With no mitigation of any kind. */
  bare: Setting;
  /** Hears a setting as if it had no proposed walls. */
  unwalled: (setting: Setting) => NoiseModel;
}

function lazyAssessor(makeParts: () => Part[]): (like: Assessed) => Receiver {
  let parts: Part[] | undefined;
  return ({ site }) => {
    const result = blankResult(site);
    for (const part of (parts ??= makeParts())) part.assess?.(result);
    return result.receiver;
  };
}

/**
 * `noise` takes the place of the alternative's noise part, and `last` follows those that judge vibration. A site is
 * heard again only where mitigation could have changed it.
 */
export function mitigationParts(model: NoiseModel, { bare, unwalled }: Twins): { noise: Part; last: Part } {
  const noise = noisePart(model);
  const { spec, paths } = model;
  const runs = new Map(paths.walls.flatMap(({ id, wall, status }) => (status === 'proposed' ? [[id, wall]] : [])));
  const [isMeasured, isTreated] = [hasMeasures(spec), hasTreatments(spec)];
  if (runs.size === 0 && !isMeasured && !isTreated && !hasBuildingMeasures(spec)) return { noise, last: {} };

  const hearUnwalled = lazyAssessor(() => [noisePart(unwalled(model))]);
  const hearBare = lazyAssessor(() => [noisePart(unwalled(bare))]);
  const feelBare = lazyAssessor(() => [vibrationPart(bare), bandsPart(bare)]);

  function wallInFront(ways: readonly Way[]): string {
    const { walls = [] } = ways.reduce((a, b) => (b.distanceFt < a.distanceFt ? b : a));
    const proposed = walls.filter(({ id }) => runs.has(id));
    const shares = [...groupBy(proposed, ({ id }) => runs.get(id) as string)].map(([run, panels]) => ({
      run,
      share: panels.reduce((sum, { share }) => sum + share, 0),
    }));
    return shares.reduce((a, b) => (b.share > a.share ? b : a)).run;
  }

  function assessNoise(result: Assessed): void {
    const { receiver, working } = result;
    // The path that is kept may be open only because a wall has beaten a nearer section, so every way tried counts.
    const walled = paths.surroundings
      .walledWaysOf(() => noise.assess?.(result))
      .filter(({ walls }) => walls?.some(({ id }) => runs.has(id)));
    let without = receiver;
    if (walled.length > 0) {
      without = hearUnwalled(result);
      const reductionDb = (without.projectDba ?? 0) - (receiver.projectDba ?? 0);
      if (reductionDb > 0)
        working.wallEffect = { wall: wallInFront(walled), reductionDb, impactWithout: without.impact };
    }
    if (isMeasured && receiver.category) without = hearBare(result);
    receiver.unmitigatedDba = without.projectDba;
    receiver.unmitigatedImpact = without.impact;
    if (without.moderateDba !== receiver.moderateDba)
      working.unmitigatedOnsetsDba = [without.moderateDba, without.severeDba];
  }

  function assessVibration(result: Assessed): void {
    const { receiver } = result;
    const without = isTreated ? feelBare(result) : receiver;
    receiver.unmitigatedVibrationVdb = without.vibrationVdb;
    receiver.unmitigatedVibrationImpact = without.vibrationImpact;
    receiver.unmitigatedGroundborneDba = without.groundborneDba;
    receiver.unmitigatedGroundborneImpact = without.groundborneImpact;
  }

  const finish: Part['finish'] = (results) => ({
    tables: [wallTable(results, model), remainingTable(results, model)].filter(({ rows }) => rows.length > 0),
  });
  return { noise: { assess: assessNoise }, last: { assess: assessVibration, finish } };
}
