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

  within({ minX, minY, maxX, maxY }: Box, marginFt = 0): T[] {
    const found = this.#tree?.search(minX - marginFt, minY - marginFt, maxX + marginFt, maxY + marginFt) ?? [];
    return found.map((index) => this.items[index]);
  }
}

export const boxGapFt = (a: Box, b: Box): number =>
  Math.sqrt(Math.max(0, a.minX - b.maxX, b.minX - a.maxX) ** 2 + Math.max(0, a.minY - b.maxY, b.minY - a.maxY) ** 2);
