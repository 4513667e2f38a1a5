import type { Geometry, Position } from 'geojson';
import { quoted } from '../feature-notes.ts';

type Refuse = (problem: string) => never;

function positionOf(text: string, separator: string | RegExp, refuse: Refuse): Position {
  const numbers = text.split(separator).map((word) => (word === '' ? NaN : Number(word)));
  if (numbers.length < 2 || numbers.length > 3 || !Number.isFinite(numbers[0] + numbers[1]))
    refuse(`the position ${quoted(text)} is not longitude,latitude with decimal points`);
  // Google Earth gives a shape on the ground the altitude 0.
  return numbers[2] ? numbers : [numbers[0], numbers[1]];
}

/** KML allows no space within a position, but Google Earth does. */
const positionsIn = (text: string, refuse: Refuse): Position[] =>
  (text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').match(/\S+/g) ?? []).map((tuple) => positionOf(tuple, ',', refuse));

const EDGES = ['LatLonBox', 'Location'];

/** Gathers the geometry of one placemark or overlay from its elements, as each ends. */
export class KmlShape {
  vertices = 0;
  readonly #parts: Geometry[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #refuse: Refuse;
  #rings: Position[][] = [];
  #track: Position[] = [];

  constructor(refuse: Refuse) {
    this.#refuse = refuse;
  }

  close(name: string, text: string, parents: readonly string[]): void {
    const parent = parents[parents.length - 1];
    const numbers = (...keys: string[]): number[] => keys.map((key) => this.#numbers.get(key) ?? NaN);
    if (name === 'coordinates') this.#addCoordinates(positionsIn(text, this.#refuse), parents);
    else if (name === 'coord' && text.trim()) {
      this.#track.push(positionOf(text.trim(), /\s+/, this.#refuse));
      this.vertices++;
    } else if (name === 'Polygon') this.#parts.push({ type: 'Polygon', coordinates: this.#rings.splice(0) });
    else if (name === 'Track') this.#parts.push({ type: 'LineString', coordinates: this.#track.splice(0) });
    else if (EDGES.includes(parent)) this.#numbers.set(name, Number(text));
    else if (name === 'Location') this.#parts.push({ type: 'Point', coordinates: numbers('longitude', 'latitude') });
    else if (name === 'LatLonBox') {
      const [west, south, east, north] = numbers('west', 'south', 'east', 'north');
      const ring = [west, east, east, west, west].map((x, i) => [x, i === 2 || i === 3 ? north : south]);
      this.#parts.push({ type: 'Polygon', coordinates: [ring] });
    }
  }

  geometry(): Geometry | null {
    const parts = this.#parts;
    return parts.length > 1 ? { type: 'GeometryCollection', geometries: parts } : (parts.at(0) ?? null);
  }

  #addCoordinates(positions: Position[], parents: readonly string[]): void {
    this.vertices += positions.length;
    const [boundary, kind] = parents.slice(-2);
    if (boundary === 'outerBoundaryIs') this.#rings.unshift(positions);
    else if (boundary === 'innerBoundaryIs') this.#rings.push(positions);
    else if (kind === 'Point') for (const coordinates of positions) this.#parts.push({ type: 'Point', coordinates });
    else if (kind === 'LineString') this.#parts.push({ type: 'LineString', coordinates: positions });
    else if (positions.length > 0) {
      // A bare ring, or the four corners of an overlay.
      const ring = kind === 'LatLonQuad' ? [...positions, [...positions[0]]] : positions;
      this.#parts.push({ type: 'Polygon', coordinates: [ring] });
    }
  }
}
