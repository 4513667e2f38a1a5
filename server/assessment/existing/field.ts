import { QUIETEST_ESTIMATE_DBA } from '../../acoustics/existing-estimate.ts';
import { measuredLevel, nearbyChangeDb, type Measured } from '../../acoustics/existing-measured.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Manual } from '../../acoustics/term.ts';
import { AreaFinder } from '../../corridor/area-finder.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import { CELL_RADIUS_FT, CellCache } from '../../corridor/cell-cache.ts';
import type { LineIndex } from '../../corridor/line-index.ts';
import { boxAt, spanFt, type Xy } from '../../corridor/plane.ts';
import type { Study } from '../../study/schema.ts';
import type { Site } from '../sites.ts';
import type { NoiseZone } from './areas.ts';
import { Estimator } from './estimate.ts';
import type { ExistingLayers } from './layers.ts';
import type { MeasurementSite } from './measurements.ts';
import type { Found } from './recorded.ts';

type Reading = MeasurementSite & Measured;

/** The sites and zones that give a level in one metric. */
interface Stated {
  readings: Reading[];
  near: CellCache<Reading[]>;
  zones: AreaFinder<NoiseZone & { reading?: Reading }>;
}

function statedIn({ sites, zones }: ExistingLayers, metric: Metric, manual: Manual): Stated {
  const readings = sites.flatMap((site) => {
    const measured = measuredLevel(site.readings, metric, manual);
    return measured ? [{ ...site, ...measured }] : [];
  });
  const circles = new BoxIndex(
    readings.filter(({ radiusFt }) => radiusFt !== null),
    ({ at: { x, y }, radiusFt }) => {
      const ft = radiusFt ?? 0;
      return { minX: x - ft, minY: y - ft, maxX: x + ft, maxY: y + ft };
    },
  );
  const served = zones
    .map((zone) => ({ ...zone, reading: readings.find(({ zones }) => zones.includes(zone)) }))
    .filter(({ levelsDba, reading }) => levelsDba[metric] ?? reading);
  return {
    readings,
    near: new CellCache((middle) =>
      circles.within(boxAt(middle), CELL_RADIUS_FT).sort((a, b) => a.levelDba - b.levelDba),
    ),
    zones: new AreaFinder(served),
  };
}

/** A level that the analyst gave the site itself. */
export function ownLevel({ override, values }: Pick<Site, 'override' | 'values'>, metric: Metric): Found | null {
  const field = metric === 'Ldn' ? 'existingLdnDba' : 'existingLeqDba';
  if (override?.[field]) return { from: 'override', levelDba: override[field], reason: override.reason };
  return values[field] ? { from: 'layer', levelDba: values[field] } : null;
}

/** Existing noise at any point: from a measurement, else a zone, else the estimate, else the study's own level. */
export class ExistingField {
  readonly layers: ExistingLayers;
  readonly estimator: Estimator;
  /** Whether the study's own level holds everywhere. */
  readonly isUniform: boolean;
  readonly #stated: Record<Metric, Stated>;
  readonly #uniform: Partial<Record<Metric, Found>> = {};

  constructor(layers: ExistingLayers, study: Study, manual: Manual, modelled: readonly LineIndex[]) {
    const { sites, zones, airports, neighborhoods, lines } = layers;
    this.layers = layers;
    this.estimator = new Estimator(layers, study, manual, modelled);
    this.isUniform =
      [sites, zones, airports, neighborhoods].every(({ length }) => length === 0) &&
      lines.every(({ kind }) => kind === 'minor');
    this.#stated = { Ldn: statedIn(layers, 'Ldn', manual), Leq: statedIn(layers, 'Leq', manual) };
  }

  readings(metric: Metric): readonly Reading[] {
    return this.#stated[metric].readings;
  }

  at(point: Xy, metric: Metric): Found | null {
    if (this.isUniform) {
      const levelDba = this.estimator.studyDba[metric];
      return levelDba === undefined ? null : (this.#uniform[metric] ??= { from: 'study', levelDba });
    }
    const { near, zones } = this.#stated[metric];
    let nearest: Reading | undefined;
    let nearestFt = Infinity;
    for (const reading of near.at(point)) {
      const awayFt = spanFt(point, reading.at);
      if (awayFt < nearestFt && awayFt <= (reading.radiusFt ?? 0)) [nearest, nearestFt] = [reading, awayFt];
    }
    if (nearest) return this.#measured(nearest, point, metric, { radiusFt: nearest.radiusFt ?? 0 });

    const zone = zones.at(point);
    const levelDba = zone?.levelsDba[metric];
    if (zone && levelDba !== undefined) return { from: 'zone', levelDba, zone: zone.name };
    if (zone?.reading) return this.#measured(zone.reading, point, metric, { zone: zone.name });

    const candidates = this.estimator.candidatesAt(point, metric);
    if (candidates.length === 0) return null;
    const [highest] = candidates;
    return candidates.length === 1 && highest.kind === 'study'
      ? { from: 'study', levelDba: highest.levelDba }
      : { from: 'estimate', levelDba: highest.levelDba, candidates };
  }

  #measured(reading: Reading, point: Xy, metric: Metric, reach: { zone: string } | { radiusFt: number }): Found {
    const { id, levelDba, terms, at, compare } = reading;
    const found = { from: 'measurement', levelDba, site: id, terms, awayFt: spanFt(point, at), ...reach } as const;
    if (!compare) return found;
    const scaling = compare(point);
    const scaledDba = levelDba + nearbyChangeDb(scaling);
    // Once the source has faded into the background it no longer dominates, and the option no longer holds.
    const heldDba = Math.min(levelDba, this.estimator.backgroundAt(point, metric)?.levelDba ?? QUIETEST_ESTIMATE_DBA);
    return scaledDba >= heldDba
      ? { ...found, levelDba: scaledDba, scaling }
      : { ...found, levelDba: heldDba, scaling: { ...scaling, heldDba } };
  }
}
