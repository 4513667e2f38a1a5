import { BoxIndex } from './box-index.ts';
import { buffer } from './clip.ts';
import { LineIndex } from './line-index.ts';
import { centreOf, contains, type Outline } from './outline.ts';
import { boxAt, spanFt, type Xy } from './plane.ts';

/** A line or an area with a name. A point is a line of one vertex. */
export type Place = { name: string } & ({ line: Xy[]; area?: undefined } | { line?: undefined; area: Outline });

/** The closest pair of points of a shape and some places. */
export interface Nearest {
  name: string;
  from: Xy;
  to: Xy;
}

export const atCentre = (place: Place): Place =>
  place.area ? { name: place.name, line: [centreOf(place.area)] } : place;

/** Each has two vertices or more. */
const edgesOf = ({ line, area }: Place): Xy[][] =>
  area?.rings ?? [line?.length === 1 ? [line[0], line[0]] : (line ?? [])];

/** Points, lines and areas, taken together. */
export class Places {
  readonly edges: Xy[][];
  readonly areas: Xy[][];
  readonly #places: readonly Place[];
  readonly #index: LineIndex;
  readonly #areas: BoxIndex<{ name: string; area: Outline }>;

  /** Needs at least one. */
  constructor(places: readonly Place[]) {
    const areas = places.flatMap(({ name, area }) => (area ? [{ name, area }] : []));
    this.edges = places.flatMap(edgesOf);
    this.areas = areas.flatMap(({ area }) => area.rings);
    this.#places = places;
    this.#areas = new BoxIndex(areas, ({ area }) => area.box);
    // These lines have no stations, so the station says which place a line belongs to.
    this.#index = new LineIndex(
      places.flatMap((place, stationFt) => edgesOf(place).map((edge) => edge.map(({ x, y }) => ({ x, y, stationFt })))),
    );
  }

  /** Quick. False only if the shape is surely farther. */
  mayBeWithin({ box }: Outline, reachFt: number): boolean {
    const corner = { x: box.minX, y: box.minY };
    const acrossFt = spanFt(corner, { x: box.maxX, y: box.maxY });
    return this.#index.segmentsNear(corner, reachFt + acrossFt).length > 0 || this.#areas.within(box).length > 0;
  }

  /** Its two ends coincide where the shape stands in an area. */
  nearest(outline: Outline): Nearest {
    for (const [corner] of outline.rings) {
      const under = this.#areas.within(boxAt(corner)).find(({ area }) => contains(area, corner));
      if (under) return { name: under.name, from: corner, to: corner };
    }
    const { from, to, stationFt } = this.#index.fromOutline(outline);
    return { name: this.#places[stationFt].name, from, to };
  }

  /** The rings around everything within a distance. */
  around(radiusFt: number): Xy[][] {
    return [...this.areas, ...this.edges.flatMap((edge) => buffer(edge, radiusFt))];
  }
}
