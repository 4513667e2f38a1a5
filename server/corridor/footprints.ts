import { BoxIndex } from './box-index.ts';
import { intersect, meanWidthFt } from './clip.ts';
import { contains, outlineOfRings, signedAreaSqFt, type Outline } from './outline.ts';
import { boxAt, leftOf, widened, type Box, type Xy } from './plane.ts';

export interface Footprint {
  /** Its position in the buildings layer. */
  index: number;
  outline: Outline;
  heightFt: number;
}

/** The main buildings of a site, and the walls at which to assess it. */
export interface OwnBuildings {
  footprints: Footprint[];
  walls: Outline;
}

export const SMALLEST_MAIN_BUILDING_SQ_FT = 400;
export const UNKNOWN_HEIGHT_FT = 25;

/** Parcel and building layers seldom line up. A footprint this far inside belongs whole to the parcel. */
const WHOLE_SHARE = 0.9;
/** An overlap smaller or thinner than a small room is a neighbour's wall drawn over the line. */
const SMALLEST_PART_SQ_FT = 250;
const THINNEST_PART_FT = 7;

const MOST_QUICK_CORNERS = 20;

/** True only if the line of some side of a parcel has all the parcel on its left and all the rings on its right. */
function isPlainlyApart({ rings: [ring, ...others] }: Outline, rings: readonly Xy[][]): boolean {
  if (others.length > 0 || ring.length > MOST_QUICK_CORNERS) return false;
  for (let i = 1; i < ring.length; i++) {
    const isLeft = (corner: Xy): boolean => leftOf(ring[i - 1], ring[i], corner) >= 0;
    if (!rings.some((each) => each.some(isLeft)) && ring.every(isLeft)) return true;
  }
  return false;
}

/** Buildings were asked for where they have not been loaded. */
export class BeyondLoaded extends Error {
  readonly box: Box;

  constructor(box: Box) {
    super('Buildings are needed beyond those that were loaded.');
    this.box = box;
  }
}

/** The main buildings of a study. Outbuildings neither shield nor are lived in, so they are never added. */
export class Footprints extends BoxIndex<Footprint> {
  /** Four numbers to a building, in the order of a `Box`. */
  readonly boxes: Float64Array;
  readonly isEmpty: boolean;
  readonly #loaded?: Box;

  /**
   * They must be in their layer's order. With `loaded`, they are only those that reach into that box, and a question
   * about any other ground throws. So no answer depends on how much was loaded.
   */
  constructor(footprints: readonly Footprint[], loaded?: Box) {
    super(footprints, ({ outline }) => outline.box);
    this.#loaded = loaded;
    this.isEmpty = footprints.length === 0 && !loaded;
    const boxes = (this.boxes = new Float64Array(4 * footprints.length));
    for (let i = 0; i < footprints.length; i++) {
      const { box } = footprints[i].outline;
      boxes[4 * i] = box.minX;
      boxes[4 * i + 1] = box.minY;
      boxes[4 * i + 2] = box.maxX;
      boxes[4 * i + 3] = box.maxY;
    }
  }

  require(box: Box): void {
    const loaded = this.#loaded;
    if (
      loaded &&
      (box.minX < loaded.minX || box.minY < loaded.minY || box.maxX > loaded.maxX || box.maxY > loaded.maxY)
    )
      throw new BeyondLoaded(box);
  }

  reachesInto(position: number, { minX, minY, maxX, maxY }: Box): boolean {
    const { boxes } = this;
    const at = 4 * position;
    return boxes[at] <= maxX && boxes[at + 1] <= maxY && boxes[at + 2] >= minX && boxes[at + 3] >= minY;
  }

  /** In their layer's order. */
  override within(box: Box, marginFt = 0): Footprint[] {
    if (this.#loaded) this.require(widened(box, marginFt));
    const positions = this.positionsWithin(box, marginFt);
    if (positions.length > 1) positions.sort((a, b) => a - b);
    return positions.map((position) => this.items[position]);
  }

  under(point: Xy): Footprint[] {
    return this.within(boxAt(point)).filter(({ outline }) => contains(outline, point));
  }

  /** A footprint shared with other parcels counts only where it lies on this one. */
  onParcel(parcel: Outline): OwnBuildings | null {
    const owned: { footprint: Footprint; rings: Xy[][] }[] = [];
    for (const footprint of this.within(parcel.box)) {
      const rings = partOn(parcel, footprint.outline);
      if (rings.length > 0) owned.push({ footprint, rings });
    }
    if (owned.length === 0) return null;
    const { outline } = owned[0].footprint;
    const isOneWhole = owned.length === 1 && owned[0].rings === outline.rings;
    return {
      footprints: owned.map(({ footprint }) => footprint),
      walls: isOneWhole ? outline : outlineOfRings(owned.flatMap(({ rings }) => rings)),
    };
  }
}

const isRoom = (ring: Xy[]): boolean =>
  signedAreaSqFt(ring) >= SMALLEST_PART_SQ_FT && meanWidthFt(ring) >= THINNEST_PART_FT;

function partOn(parcel: Outline, { rings, areaSqFt }: Outline): Xy[][] {
  if (rings.every((ring) => ring.every((corner) => contains(parcel, corner)))) return rings;
  if (isPlainlyApart(parcel, rings)) return [];
  const overlap = intersect(rings, parcel.rings);
  const share = overlap.reduce((sum, ring) => sum + signedAreaSqFt(ring), 0) / areaSqFt;
  if (share >= WHOLE_SHARE) return rings;
  return share > 0.5 ? overlap : overlap.filter(isRoom);
}
