// A plan as an ordinary barriers layer, and an alternative with such a layer in place of its own.
import type { NoiseModel } from '../assessment/alternative.ts';
import { prepare, type Prepared } from '../assessment/prepare.ts';
import { PathFinder } from '../assessment/sound-paths.ts';
import { prepareSources } from '../assessment/sources/model.ts';
import type { Wall } from '../assessment/walls.ts';
import type { LonLat, Plane } from '../corridor/plane.ts';
import { thin } from '../corridor/sections.ts';
import type { ImportedLayer } from '../import/types.ts';
import { layerKey, layerUses } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';
import type { Plan } from './plan.ts';
import type { Panel } from './result.ts';
import { wallsOf } from './wall-rules.ts';

/** A feature of the layer, before an assessment has given its figures. */
export interface Drawn {
  properties: Pick<Panel['properties'], 'id' | 'wall' | 'heightFt' | 'status' | 'absorptive' | 'designed'>;
  geometry: Panel['geometry'];
}

const LINE_TOLERANCE_FT = 0.02;

export const keptWall = ({ id, wall, heightFt, status, absorptive, drawn }: Wall): Drawn => ({
  properties: { id, wall, heightFt, status, absorptive, designed: false },
  geometry:
    drawn.length === 1
      ? { type: 'LineString', coordinates: drawn[0] }
      : { type: 'MultiLineString', coordinates: drawn },
});

/** Each wall's name and slots, and a feature for each of its runs of one height. No name is one that is `taken`. */
export function drawPlan(
  plan: Plan,
  plane: Plane,
  taken: readonly string[],
): { walls: Map<string, number[]>; panels: Drawn[] } {
  const { problem, levels } = plan;
  const walls = new Map<string, number[]>();
  let number = 0;
  const panels = wallsOf(plan).flatMap((slots) => {
    let wall: string;
    do wall = `Wall ${++number}`;
    while (taken.some((name) => name === wall || name.startsWith(`${wall}.`)));
    walls.set(wall, slots);
    const runs: number[][] = [];
    for (const [i, slot] of slots.entries()) {
      if (slots[i - 1] === slot - 1 && levels[slot] === levels[slot - 1]) runs[runs.length - 1].push(slot);
      else runs.push([slot]);
    }
    return runs.map((run, i): Drawn => {
      const points = run.flatMap((slot, k) => problem.slots[slot].line.slice(k === 0 ? 0 : 1));
      let stationFt = 0;
      const line = points.map(({ x, y }, k) => {
        if (k > 0) stationFt += Math.hypot(x - points[k - 1].x, y - points[k - 1].y);
        return { x, y, stationFt };
      });
      // Nine decimals are what an import keeps, so the file gives back these very lines.
      const coordinates = thin(line, LINE_TOLERANCE_FT).map(
        (at) => plane.toLonLat(at).map((degrees) => Number(degrees.toFixed(9))) as LonLat,
      );
      const [id, heightFt] = [runs.length > 1 ? `${wall}.${i + 1}` : wall, problem.heightsFt[levels[run[0]]]];
      return {
        properties: { id, wall, heightFt, status: 'proposed', absorptive: false, designed: true },
        geometry: { type: 'LineString', coordinates },
      };
    });
  });
  return { walls, panels };
}

function layerOf(walls: readonly Drawn[], name: string): ImportedLayer {
  const fields = ['id', 'wall', 'heightFt', 'status', 'absorptive'];
  return { name, crs: 'EPSG:4326', fields, features: [...walls], notes: [] };
}

/** Quick, as it keeps all that walls do not change. */
export function modelWithWalls(model: NoiseModel, walls: readonly Drawn[]): NoiseModel {
  const file = 'The design';
  const setting = {
    ...{ ...model, spec: { ...model.spec, barriers: { file } }, notes: [], studyNotes: [] },
    layerFor: (spec, role) => (role === 'barriers' ? layerOf(walls, file) : model.layerFor(spec, role)),
  } satisfies NoiseModel;
  const withPaths = { ...setting, paths: new PathFinder(setting) };
  return { ...withPaths, sources: prepareSources(withPaths) };
}

/** The study, read afresh as any run would read it, with `file` as one alternative's barriers. */
export function preparedWithWalls(
  { study, alternatives }: Prepared,
  position: number,
  walls: readonly Drawn[],
  file: string,
): Prepared {
  const layers = new Map(layerUses(study).map(({ key, spec, role }) => [key, alternatives[0].layerFor(spec, role)]));
  layers.set(layerKey({ file }, 'barriers'), layerOf(walls, file));
  const walled: Study = {
    ...study,
    alternatives: study.alternatives.with(position, { ...study.alternatives[position], barriers: { file } }),
  };
  return prepare(walled, layers);
}
