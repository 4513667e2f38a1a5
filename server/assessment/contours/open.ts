// Contours on open, level ground, for someone standing.
import { buffer } from '../../corridor/clip.ts';
import { traceField } from '../../corridor/field-rings.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { NoiseModel } from '../alternative.ts';
import { openSpansFt } from '../open-ground.ts';
import type { Threshold } from './thresholds.ts';
import { byMetric, floorOf, judgedBy, marginAt, regionsOf, seedsFor, type Judged, type Traced } from './tracing.ts';

const UNIFORM = { spacingFt: 200, precision: { tolerance: 0.02, cellFt: 60, jumpFt: 0.1 } };
/** Existing noise goes in steps. They are long, so each is followed less closely; they may be narrow, so seeds are closer. */
const VARYING = { spacingFt: 80, precision: { tolerance: 0.02, cellFt: 60, jumpFt: 1 } };

const mannerOf = (thresholds: readonly Threshold[]): typeof UNIFORM =>
  thresholds.every(({ uniformDba }) => uniformDba !== null) ? UNIFORM : VARYING;

/** One track alone is as loud as its loudest section, so its contour is the union of their buffers. Else null. */
function buffered({ tracks, sources }: NoiseModel, { fields, uniformDba }: Threshold): Xy[][] | null {
  const heard = tracks.filter(({ open }) => open.items.length > 0);
  const sections = heard.flatMap(({ open }) => open.items);
  if (uniformDba === null || heard.length > 1 || sources.all.length > 0) return null;
  const spansFt: [number, number][][] = [];
  return sections.flatMap((section) =>
    (spansFt[section.operation] ??= openSpansFt(section, fields.metric, uniformDba)).flatMap(([fromFt, toFt]) => [
      ...buffer(section.line, toFt),
      // Wound the other way, these cancel the middle of this buffer and of no other.
      ...(fromFt > 0 ? buffer(section.line, fromFt).map((ring) => ring.reverse()) : []),
    ]),
  );
}

export function openRings(model: NoiseModel, thresholds: readonly Threshold[], judged: () => Judged[]): Traced {
  const exact: Traced = new Map();
  for (const threshold of thresholds) {
    const rings = buffered(model, threshold);
    if (rings) exact.set(threshold, rings);
  }
  const traced = byMetric(
    thresholds.filter((threshold) => !exact.has(threshold)),
    (some, metric) => {
      const field = (at: Xy): number[] => {
        const levelDba = model.sources.projectLevelAt(at, metric, null);
        return some.map((threshold) => marginAt(threshold, at, levelDba, null));
      };
      const { spacingFt } = mannerOf(some);
      const seeds = seedsFor(model, { metric, floorDba: floorOf(some), hearer: 'standing' }, spacingFt);
      if (seeds.length === 0) return [];
      const pins = judgedBy(some, judged()).map(({ at }) => ({ x: at.x, y: at.y, margins: field(at) }));
      return traceField({
        field,
        regions: regionsOf(some, (threshold) => mannerOf([threshold]).precision),
        seeds,
        pins,
      });
    },
  );
  return new Map([...exact, ...traced]);
}
