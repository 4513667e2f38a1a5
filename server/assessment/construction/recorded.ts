import type { NoiseClass, NoiseLimit } from '../../acoustics/construction/noise-limits.ts';
import type { DamageClass } from '../../acoustics/construction/vibration.ts';
import type { Building } from '../../acoustics/vibration/building.ts';
import type { VibrationUse } from '../../acoustics/vibration/criteria.ts';
import type { LonLat } from '../../corridor/plane.ts';
import type { PhaseModel, Rules } from './model.ts';

/** From a receiver to the nearest place where some machines work. */
export interface WorkPath {
  site: string;
  from: LonLat;
  to: LonLat;
  distanceFt: number;
}

/** What a receiver is held to. Each is null where it does not apply. */
export interface Criteria {
  noise: { use: NoiseClass; limits: NoiseLimit[] } | null;
  damage: { class: DamageClass; assumed: boolean; limitInPerS: number; atBoundary: boolean } | null;
  annoyance: { use: VibrationUse; limitVdb: number; building: Building | null; buildingDb: number } | null;
}

export interface PhaseWorking {
  /** Its position among the phases. */
  phase: number;
  noise?: {
    /** One for each of the phase's ranges. */
    paths: (WorkPath & { changeDb: number })[];
    /** One for each of the receiver's limits. Null where no machine works. */
    levels: ({ levelDba: number; isOver: boolean } | null)[];
    /** It meets a limit that it would exceed if the machines stood at the near edge of their area. */
    isOverFromEdge: boolean;
  };
  damage?: WorkPath & { shaker: number; ppvInPerS: number; isOver: boolean };
  annoyance?: WorkPath & { shaker: number; changeDb: number; levelVdb: number; isOver: boolean };
}

export interface Working {
  /** Absent where no phase comes near. */
  construction?: Criteria & { phases: PhaseWorking[] };
}

export interface Shared {
  construction?: {
    rules: Omit<Rules, 'limits'>;
    phases: (Pick<PhaseModel, 'name' | 'noise' | 'shakers' | 'unrated'> & { searchFt: number })[];
  };
}
