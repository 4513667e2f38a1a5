import { BoxIndex } from './box-index.ts';
import { intersect, meanWidthFt } from './clip.ts';
import { contains, outlineOfRings, signedAreaSqFt, type Outline } from './outline.ts';
import { boxOf, type Xy } from './plane.ts';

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

/** The main buildings of a study. Outbuildings neither shield nor are lived in, so they are never added. */
export class Footprints extends BoxIndex<Footprint> {
  constructor(footprints: readonly Footprint[]) {
    super(footprints, ({ outline }) => outline.box);
  }

  under(point: Xy): Footprint[] {
    return this.within(boxOf([point])).filter(({ outline }) => contains(outline, point));
  }

  /** A footprint shared with other parcels counts only where it lies on this one. */
  onParcel(parcel: Outline): OwnBuildings | null {
    const owned = this.within(parcel.box).flatMap((footprint) => {
      const { rings, areaSqFt } = footprint.outline;
      if (rings.every((ring) => ring.every((corner) => contains(parcel, corner)))) return [{ footprint, rings }];
      const overlap = intersect(rings, parcel.rings);
      const share = overlap.reduce((sum, ring) => sum + signedAreaSqFt(ring), 0) / areaSqFt;
      if (share >= WHOLE_SHARE) return [{ footprint, rings }];
      const isRoom = (ring: Xy[]): boolean =>
        signedAreaSqFt(ring) >= SMALLEST_PART_SQ_FT && meanWidthFt(ring) >= THINNEST_PART_FT;
      const parts = share > 0.5 ? overlap : overlap.filter(isRoom);
      return parts.length > 0 ? [{ footprint, rings: parts }] : [];
    });
    if (owned.length === 0) return null;
    return {
      footprints: owned.map(({ footprint }) => footprint),
      walls: outlineOfRings(owned.flatMap(({ rings }) => rings)),
    };
  }
}
