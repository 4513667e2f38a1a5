import Flatbush from 'flatbush';
import type { Box } from './plane.ts';

/** Finds things by their bounding boxes. Unlike a bare Flatbush, it may be empty. */
export class BoxIndex<T> {
  readonly items: readonly T[];
  readonly #tree: Flatbush | null;

  constructor(items: readonly T[], boxOfItem: (item: T) => Box) {
    this.items = items;
    this.#tree = items.length > 0 ? new Flatbush(items.length) : null;
    for (const item of items) {
      const { minX, minY, maxX, maxY } = boxOfItem(item);
      this.#tree?.add(minX, minY, maxX, maxY);
    }
    this.#tree?.finish();
  }

  /** Among `items`, in no set order. */
  positionsWithin({ minX, minY, maxX, maxY }: Box, marginFt = 0): number[] {
    return this.#tree?.search(minX - marginFt, minY - marginFt, maxX + marginFt, maxY + marginFt) ?? [];
  }

  within(box: Box, marginFt = 0): T[] {
    return this.positionsWithin(box, marginFt).map((position) => this.items[position]);
  }
}

export const boxGapFt = (a: Box, b: Box): number =>
  Math.sqrt(Math.max(0, a.minX - b.maxX, b.minX - a.maxX) ** 2 + Math.max(0, a.minY - b.maxY, b.minY - a.maxY) ** 2);
