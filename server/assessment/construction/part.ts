import { DAMAGE_CLASSES, RATED_AT_FT } from '../../acoustics/construction/vibration.ts';
import { InputError } from '../../input-error.ts';
import type { Assessed } from '../assessed.ts';
import type { Part } from '../part.ts';
import type { Setting } from '../setting.ts';
import { checksOf, worstChecks } from './checks.ts';
import { criteriaOf, structureOf } from './criteria.ts';
import { annoyanceAt, damageAt, noiseAt, pathsFrom } from './exposure.ts';
import { limitsOf, type Limit } from './limits.ts';
import { affectedCounts, affectedNotes, affectedTable, concernFlag } from './listing.ts';
import { modelConstruction, type ConstructionModel, type PhaseModel } from './model.ts';
import type { PhaseWorking, Shared, Working } from './recorded.ts';
import { settingNotes } from './setting-notes.ts';
import { distanceTable, limitContours, siteFeatures } from './zones.ts';

type Common = NonNullable<Shared['construction']>;

/** Levels are given this far past the farthest limit. It covers any building's gain, which is 6 dB at most. */
const SEARCH_SHARE = 1.6;
const LEAST_SEARCH_FT = 500;
const FARTHEST_LIMIT_MI = 10;
const TOUCHING_FT = 0.5;

function searchFt(phase: PhaseModel, limits: readonly Limit[], { place }: Setting): number {
  const farthestFt = Math.max(...limits.map((limit) => limit.reachFt(phase) ?? 0));
  if (farthestFt > FARTHEST_LIMIT_MI * 5280) {
    throw new InputError(
      `${place}, construction phase "${phase.name}": it would exceed a limit over ${FARTHEST_LIMIT_MI} miles away, far ` +
        "past the method's range. Check the machines' levels and counts, and the limits.",
    );
  }
  return Math.max(LEAST_SEARCH_FT, SEARCH_SHARE * farthestFt);
}

function flagDoubts({ site, flags, notes }: Assessed, { damage, phases }: NonNullable<Working['construction']>): void {
  const peaks = phases.flatMap((phase) => phase.damage ?? []);
  const nearestFt = Math.min(...peaks.map(({ distanceFt }) => distanceFt));
  const isAtRisk = peaks.some(({ isOver }) => isOver);
  const isOverIfFragile = peaks.some(({ ppvInPerS }) => ppvInPerS > DAMAGE_CLASSES.IV.limitInPerS);
  if (phases.some(({ noise }) => noise?.isOverFromEdge)) {
    flags.push('construction-edge');
    notes.push('Construction noise would exceed a further limit with the machines at the near edge of their area.');
  }
  if (nearestFt < TOUCHING_FT && !damage?.atBoundary) flags.push('construction-within');
  if (nearestFt < RATED_AT_FT) flags.push('construction-close');
  if (isAtRisk && damage?.atBoundary) flags.push('construction-no-footprint');
  if (!isAtRisk && isOverIfFragile && damage?.assumed) flags.push('construction-if-fragile');
  if (!site.landUse) flags.push('construction-unknown-use');
}

function assessSite(result: Assessed, { rules, phases }: ConstructionModel, common: Common, setting: Setting): void {
  const { site, receiver, flags } = result;
  const { outline } = site;
  receiver.constructionImpact = 'not-assessed';
  if (!outline) return;
  const near = [...phases.entries()].filter(([p, { ranges }]) =>
    ranges.some(({ whole, sounding }) =>
      [...new Set([whole, sounding])].some((places) => places.mayBeWithin(outline, common.phases[p].searchFt)),
    ),
  );
  // Beyond the search every limit is met, whatever stands there.
  if (near.length === 0) {
    receiver.constructionImpact = 'none';
    return;
  }

  const structure = structureOf(site, setting);
  const criteria = criteriaOf(result, structure, rules);
  const pathTo = pathsFrom(outline, setting.plane);
  const pathToWalls = structure && structure.walls !== outline ? pathsFrom(structure.walls, setting.plane) : pathTo;
  const found = near.map(([position, phase]): PhaseWorking => {
    const noise = criteria.noise && noiseAt(phase, criteria.noise, pathTo, rules);
    const damage = criteria.damage && damageAt(phase, criteria.damage, pathToWalls);
    const annoyance = criteria.annoyance && annoyanceAt(phase, criteria.annoyance, pathTo, rules);
    return { phase: position, ...(noise && { noise }), ...(damage && { damage }), ...(annoyance && { annoyance }) };
  });
  const working = (result.working.construction = { ...criteria, phases: found });
  const checks = worstChecks(checksOf(working, common));
  const over = checks.filter(({ isOver }) => isOver).map(({ concern }) => concern);
  // With no known use, a building that is safe may still be too noisy.
  if (over.length > 0 || (checks.length > 0 && site.landUse)) receiver.constructionImpact = over.join('; ') || 'none';
  else
    result.notes.push(
      `Construction is not assessed, as ${site.landUse ? 'no limit applies to the machines nearby' : 'its use is unknown'}.`,
    );
  flags.push(...over.map(concernFlag));
  flagDoubts(result, working);
}

export function constructionPart(setting: Setting): Part {
  const spec = setting.spec.construction;
  if (!spec) return {};
  const model = modelConstruction(spec, setting);
  setting.notes.push(...settingNotes(spec, model));
  const features = (): ReturnType<typeof siteFeatures> => siteFeatures(model, setting.plane);
  if (model.phases.length === 0) return { finish: () => ({ features: features() }) };

  const limits = limitsOf(model.rules);
  const { limits: own, ...rules } = model.rules;
  const common: Common = {
    rules,
    phases: model.phases.map((phase) => {
      const { name, noise, shakers, unrated } = phase;
      return { name, noise, shakers, unrated, searchFt: searchFt(phase, limits, setting) };
    }),
  };
  return {
    shared: { construction: common },
    assess: (result) => assessSite(result, model, common, setting),
    finish: (results) => ({
      features: features(),
      contours: limitContours(model, limits, setting.plane),
      tables: [affectedTable(results, common), distanceTable(model, limits)],
      counts: affectedCounts(results, common),
      notes: affectedNotes(results),
    }),
  };
}
