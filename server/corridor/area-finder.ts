import { BoxIndex } from './box-index.ts';
import { CELL_RADIUS_FT, CellCache } from './cell-cache.ts';
import { spanToSegmentFt } from './line-index.ts';
import { contains, type Outline } from './outline.ts';
import { boxAt, type Xy } from './plane.ts';

interface Candidate<T> {
  area: T;
  coversCell: boolean;
}

const passesNear = ({ rings }: Outline, point: Xy): boolean =>
  rings.some((ring) => ring.some((b, i) => i > 0 && spanToSegmentFt(point, ring[i - 1], b) <= CELL_RADIUS_FT));

/** Finds the area that holds a point. Of several, the earliest in the list wins. */
export class AreaFinder<T extends { outline: Outline }> {
  readonly #candidates: CellCache<Candidate<T>[]>;

  constructor(areas: readonly T[]) {
    const index = new BoxIndex([...areas.keys()], (i) => areas[i].outline.box);
    this.#candidates = new CellCache((middle) =>
      index
        .within(boxAt(middle), CELL_RADIUS_FT)
        .sort((a, b) => a - b)
        .flatMap((i): Candidate<T>[] => {
          const area = areas[i];
          if (passesNear(area.outline, middle)) return [{ area, coversCell: false }];
          return contains(area.outline, middle) ? [{ area, coversCell: true }] : [];
        }),
    );
  }

  at(point: Xy): T | null {
    for (const { area, coversCell } of this.#candidates.at(point))
      if (coversCell || contains(area.outline, point)) return area;
    return null;
  }
}
