import type { Part } from '../part.ts';
import type { Setting } from '../setting.ts';

export interface TerrainModel {
  part: Part;
}

export const prepareTerrain: (setting: Setting) => TerrainModel = () => ({ part: {} });
