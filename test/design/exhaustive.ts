// Small seeded scenes, and the best walls for each by trying every choice. It shares no code with the search: what a
// panel does is measured by ordinary assessments, one for each panel and height, and panels add by energy.
import { assessSite } from '../../server/assessment/receiver.ts';
import { designWalls } from '../../server/design/design.ts';
import { line, point, prepared } from '../assessment/scene.ts';
import { seededRandom } from '../support/random.ts';

const [PANEL_FT, OFFSET_FT, USD_PER_SQ_FT, MIN_REDUCTION_DB] = [100, 20, 53, 5];
/** The scene's x = 0. */
const FIRST_STATION_FT = 5000;
const TARGETS = ['no-severe', 'no-moderate', 'budget'];

/** Homes north of a straight track, with room for a few panels. The seed also picks the method and the target. */
export function smallScene(seed) {
  const random = seededRandom(seed * 7919 + 13);
  const between = (from, to) => from + (to - from) * random();
  random();
  const isDetailed = seed % 2 === 1;
  const [panels, heightsFt] = isDetailed ? [9, [8, 12, 16]] : [12, [8, 16]];
  const lengthFt = panels * PANEL_FT;
  const homes = Array.from({ length: 3 + Math.floor(6 * random()) }, () => ({
    x: between(100, lengthFt - 100),
    y: between(45, 220),
    units: 1 + Math.floor(4 * random() ** 3),
  }));
  const target = TARGETS[seed % 3];
  const wallDesign = {
    target,
    budgetUsd: target === 'budget' ? Math.round(between(0.25, 0.9) * lengthFt * 10 * USD_PER_SQ_FT) : undefined,
    maxCostPerUnitUsd: seed % 5 === 4 ? Math.round(between(60_000, 150_000)) : undefined,
    ...{ maxHeightFt: 16, heightStepFt: heightsFt[1] - heightsFt[0], panelLengthFt: PANEL_FT },
    ...{ minLengthFt: random() < 0.5 ? 100 : 200, minOpeningFt: random() < 0.5 ? 100 : 200 },
    gaps: [
      { fromFt: 0, toFt: FIRST_STATION_FT },
      { fromFt: FIRST_STATION_FT + lengthFt, toFt: 10_001 },
    ],
  };
  const settings = {
    receivers: homes.map(({ x, y, units }) => point(x, y, { landUse: 'multi-family', units })),
    existingNoise: { ldnDba: Math.round(between(52, 58)) + (target === 'no-severe' ? -2 : 4), leqDba: 52 },
    alternative: { method: isDetailed ? 'detailed' : 'general', wallDesign },
  };
  return { settings, homes, panels, heightsFt, wallDesign, halfViewDeg: isDetailed ? 80 : 60 };
}

function assessWith({ settings }, heightsFt) {
  const panel = (heightFt, p) => line([p, p + 1].map((end) => [end * PANEL_FT, OFFSET_FT]), { heightFt }); // prettier-ignore
  const walls = heightsFt.flatMap((heightFt, p) => (heightFt ? panel(heightFt, p) : []));
  const ready = prepared({ ...settings, walls: walls.length > 0 ? walls : undefined });
  return ready.land.placement().sites.map((site) => assessSite(ready.alternatives[0], site).receiver);
}

const energyOf = (dba) => 10 ** (dba / 10);

/** Ending a severe impact is worth 2 a unit. Ending a moderate one is worth 1, unless the target is severe alone. */
const harmOf = (target, isSevere, isImpact) => 2 * Number(isSevere) + Number(target !== 'no-severe' && isImpact);

/** The most worth that the rules allow, and the least that it costs. */
export function exhaustive(scene) {
  const { homes, panels, heightsFt, wallDesign, halfViewDeg } = scene;
  const { target, budgetUsd = Infinity, maxCostPerUnitUsd, minLengthFt, minOpeningFt } = wallDesign;
  const open = assessWith(scene, []);
  const [openEnergy, severe, moderate] = ['projectDba', 'severeDba', 'moderateDba'].map((key) =>
    open.map((receiver) => energyOf(receiver[key])),
  );
  const each = (count, of) => Array.from({ length: count }, (_, i) => of(i));
  const saved = each(panels, (p) =>
    heightsFt.map((heightFt) =>
      assessWith(scene, [...Array(p).fill(0), heightFt]).map((at, h) => openEnergy[h] - energyOf(at.projectDba)),
    ),
  );
  const limitRad = (halfViewDeg * Math.PI) / 180;
  const angleTo = ({ x, y }, p) =>
    Math.max(-limitRad, Math.min(limitRad, Math.atan((p * PANEL_FT - x) / (y - OFFSET_FT))));
  const harmAt = (h, energy) => homes[h].units * harmOf(target, energy >= severe[h], energy >= moderate[h]);
  const chosen = Array(panels).fill(0);

  function isAllowed(energies) {
    const walls = [...chosen.map((ft) => (ft ? '#' : '.')).join('').matchAll(/#+/g)].map(({ index, 0: run }) => ({
      from: index,
      to: index + run.length,
    })); // prettier-ignore
    const hiddenRad = (home, { from, to }) => angleTo(home, to) - angleTo(home, from);
    return walls.every((wall, w) => {
      if ((wall.to - wall.from) * PANEL_FT < minLengthFt) return false;
      if (w > 0 && (wall.from - walls[w - 1].to) * PANEL_FT < minOpeningFt) return false;
      const benefited = [...homes.keys()].filter(
        (h) =>
          10 * Math.log10(openEnergy[h] / energies[h]) >= MIN_REDUCTION_DB - 0.05 &&
          walls.every((other) => hiddenRad(homes[h], other) <= hiddenRad(homes[h], wall)),
      );
      const costUsd = chosen.slice(wall.from, wall.to).reduce((sum, ft) => sum + ft * PANEL_FT * USD_PER_SQ_FT, 0);
      const units = benefited.reduce((sum, h) => sum + homes[h].units, 0);
      return benefited.some((h) => harmAt(h, openEnergy[h]) > 0) && !(costUsd > maxCostPerUnitUsd * units);
    });
  }

  let best = { worth: 0, costUsd: 0, heightsFt: [...chosen] };
  (function visit(p, energies, costUsd) {
    if (costUsd > budgetUsd) return;
    if (p === panels) {
      const worth = energies.reduce((sum, energy, h) => sum + harmAt(h, openEnergy[h]) - harmAt(h, energy), 0);
      const isBetter = worth > best.worth || (worth === best.worth && costUsd < best.costUsd);
      if (isBetter && isAllowed(energies)) best = { worth, costUsd, heightsFt: [...chosen] };
      return;
    }
    for (const [i, heightFt] of heightsFt.entries()) {
      chosen[p] = heightFt;
      const left = energies.map((energy, h) => energy - saved[p][i][h]);
      visit(p + 1, left, costUsd + heightFt * PANEL_FT * USD_PER_SQ_FT);
    }
    chosen[p] = 0;
    visit(p + 1, energies, costUsd);
  })(0, openEnergy, 0);

  const harm = (receivers) =>
    receivers.reduce(
      (sum, { units, impact }) => sum + units * harmOf(target, impact === 'severe', impact !== 'none'),
      0,
    );
  // Panels add by energy only nearly, so it is what an assessment finds that counts.
  return { ...best, worth: harm(open) - harm(assessWith(scene, best.heightsFt)) };
}

/** A design of a scene beside the best. `shortfall` is the share by which it buys less or, if as much, costs more. */
export function againstExhaustive(seed) {
  const scene = smallScene(seed);
  const { target } = scene.wallDesign;
  const best = exhaustive(scene);
  const { design } = designWalls(prepared(scene.settings), 0);
  const harm = ({ severe, moderate }) =>
    severe.units * harmOf(target, true, true) + moderate.units * harmOf(target, false, true);
  const worth = harm(design.before) - harm(design.after);
  const shortfall =
    worth === best.worth ? design.costUsd / best.costUsd - 1 || 0 : worth > best.worth ? 0 : 1 - worth / best.worth;
  return { scene, best, design, worth, shortfall };
}
