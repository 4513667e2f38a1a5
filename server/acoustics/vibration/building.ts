// From the ground to a floor: FRA 2012, Table 8-2, and FTA 2006, Table 10-1.

export const COUPLING_DB = {
  'wood-frame': -5,
  'low-masonry': -7,
  'mid-masonry': -10,
  'large-on-piles': -10,
  'large-on-footings': -13,
  'on-rock': 0,
} as const;
export type BuildingType = keyof typeof COUPLING_DB;

export const BUILDING_TITLES: Record<BuildingType, string> = {
  'wood-frame': 'Wood frame',
  'low-masonry': 'Masonry of 1 or 2 stories',
  'mid-masonry': 'Masonry of 3 or 4 stories',
  'large-on-piles': 'Large masonry on piles',
  'large-on-footings': 'Large masonry on spread footings',
  'on-rock': 'Founded in rock',
};

export interface Building {
  type: BuildingType;
  /** 1 is the ground floor. */
  floor: number;
  basement: boolean;
}

export const ASSUMED_BUILDING: Building = { type: 'wood-frame', floor: 1, basement: false };
export const RESONANCE_DB = 6;

export const floorsAboveLowest = ({ floor, basement }: Building): number => floor - 1 + (basement ? 1 : 0);

/** 2 dB for each of the first five floors, 1 dB for each of the next five, and no more. */
export const floorsLossDb = (floors: number): number => Math.min(floors, 5) + Math.min(floors, 10);

export const buildingDb = (building: Building): number =>
  COUPLING_DB[building.type] - floorsLossDb(floorsAboveLowest(building)) + RESONANCE_DB;

export const floorTitle = ({ floor, basement }: Building): string =>
  `${floor === 1 ? 'ground floor' : `floor ${floor}`}${basement ? ' over a basement' : ''}`;

export const buildingTitle = (building: Building): string =>
  `${BUILDING_TITLES[building.type].toLowerCase()}, ${floorTitle(building)}`;
