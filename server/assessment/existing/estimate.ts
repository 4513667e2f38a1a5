import {
  assumedRows,
  assumedRowsLossDb,
  distanceBand,
  FARTHEST_SOURCE_FT,
  LANE_FT,
  roadDistanceFt,
  underLdnDb,
  type LeqPeriod,
  type LineSource,
} from '../../acoustics/existing-estimate.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Manual } from '../../acoustics/term.ts';
import { AreaFinder } from '../../corridor/area-finder.ts';
import type { LineIndex } from '../../corridor/line-index.ts';
import { edgesOf, NearestLine } from '../../corridor/nearest-line.ts';
import { between, type Xy } from '../../corridor/plane.ts';
import { corridorCentres } from '../../corridor/rail-corridor.ts';
import type { Study } from '../../study/schema.ts';
import { NEIGHBORHOOD_REACH_FT, type AirportContour, type Neighborhood } from './areas.ts';
import type { ExistingLayers } from './layers.ts';
import type { NoisyLine } from './lines.ts';
import type { Candidate } from './recorded.ts';

/** A railroad this near a track is in its corridor. */
export const SAME_CORRIDOR_FT = 100;

/** Lines that are alike, so that the nearest is the loudest. */
interface Group {
  kind: LineSource;
  lanes: number;
  nearest: NearestLine<NoisyLine>;
}

function groupsOf(lines: readonly NoisyLine[], modelled: readonly LineIndex[]): Group[] {
  const keyOf = ({ kind, lanes }: NoisyLine): string => `${kind} ${lanes}`;
  return [...new Set(lines.map(keyOf))].flatMap((key) => {
    const alike = lines.filter((line) => keyOf(line) === key);
    const { kind, lanes } = alike[0];
    if (kind === 'minor') return [];
    let edges = alike.flatMap((line) => edgesOf(line.lines, line));
    if (kind === 'railroad') {
      edges = corridorCentres(edges).filter(
        ({ a, b }) => !modelled.some((track) => track.isWithin(between(a, b, 0.5), SAME_CORRIDOR_FT)),
      );
    }
    return [{ kind, lanes, nearest: new NearestLine(edges, FARTHEST_SOURCE_FT + (lanes * LANE_FT) / 2) }];
  });
}

/** The manuals' estimate of existing noise, at any point. */
export class Estimator {
  readonly leqPeriod: LeqPeriod;
  readonly studyDba: Record<Metric, number | undefined>;
  readonly #manual: Manual;
  readonly #isBuiltUp: boolean;
  readonly #groups: Group[];
  readonly #airports: AreaFinder<AirportContour>;
  readonly #neighborhoods: AreaFinder<Neighborhood>;
  readonly #nearestNeighborhood: NearestLine<Neighborhood>;

  /** `modelled` holds the tracks of today's service. The table's level for a railroad there would count them twice. */
  constructor(layers: ExistingLayers, { existingNoise }: Study, manual: Manual, modelled: readonly LineIndex[]) {
    this.leqPeriod = existingNoise?.leqPeriod ?? 'day';
    this.studyDba = { Ldn: existingNoise?.ldnDba, Leq: existingNoise?.leqDba };
    this.#manual = manual;
    this.#isBuiltUp = existingNoise?.builtUp ?? true;
    this.#groups = groupsOf(layers.lines, modelled);
    this.#airports = new AreaFinder(layers.airports);
    this.#neighborhoods = new AreaFinder(layers.neighborhoods);
    const edges = layers.neighborhoods.flatMap((area) => edgesOf(area.outline.rings, area));
    this.#nearestNeighborhood = new NearestLine(edges, NEIGHBORHOOD_REACH_FT);
  }

  /** The level away from any one source. Where the density is unknown, the study's own level stands for it. */
  backgroundAt(at: Xy, metric: Metric): Candidate | null {
    const holding = this.#neighborhoods.at(at);
    const found = holding ? { of: holding, spanFt: 0 } : this.#nearestNeighborhood.to(at);
    if (!found) {
      const levelDba = this.studyDba[metric];
      return levelDba === undefined ? null : { kind: 'study', levelDba };
    }
    const { name, peoplePerSqMi, band } = found.of;
    const levelDba = band.ldnDba - underLdnDb(metric, this.leqPeriod);
    return { kind: 'density', levelDba, name, peoplePerSqMi, band, awayFt: found.spanFt };
  }

  /** The highest first. They are never added. */
  candidatesAt(at: Xy, metric: Metric): Candidate[] {
    const background = this.backgroundAt(at, metric);
    const candidates = background ? [background] : [];
    for (const { kind, lanes, nearest } of this.#groups) {
      const found = (kind !== 'railroad' || metric === 'Ldn') && nearest.to(at);
      if (!found) continue;
      const distanceFt = kind === 'railroad' ? found.spanFt : roadDistanceFt(found.spanFt, lanes);
      const band = distanceBand(kind, distanceFt, this.#manual);
      if (!band) continue;
      const rows = this.#isBuiltUp ? assumedRows(distanceFt) : 0;
      const rowsLossDb = assumedRowsLossDb(rows);
      const levelDba = band.ldnDba - underLdnDb(metric, this.leqPeriod) - rowsLossDb;
      candidates.push({ kind, levelDba, name: found.of.name, distanceFt, band, rows, rowsLossDb });
    }
    const airport = metric === 'Ldn' && this.#airports.at(at);
    if (airport) candidates.push({ kind: 'airport', levelDba: airport.levelDba, name: airport.name });
    return candidates.sort((a, b) => b.levelDba - a.levelDba);
  }
}
