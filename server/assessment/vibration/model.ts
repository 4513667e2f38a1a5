import type { Rulings } from '../../acoustics/vibration/source.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import type { Approach, LineIndex } from '../../corridor/line-index.ts';
import type { Outline } from '../../corridor/outline.ts';
import type { Plane } from '../../corridor/plane.ts';
import type { VibrationConstants, VibrationSettings } from '../../study/parts/vibration.ts';
import type { Setting } from '../setting.ts';
import { measure } from '../sound-paths.ts';
import { existingRailway, projectRailway, type Railway } from './railways.ts';
import { readSoils, type SoilZones } from './soils.ts';
import { StretchCutter, type Run, type Stretch } from './stretches.ts';

/** The closest approach from a site to a stretch. Its distance is along the ground. */
export interface Path extends ReturnType<typeof measure> {
  stretch: Stretch;
  approach: Approach;
}

/** Covers the difference between the plane, in which stretches are found, and the ground. */
export const PLANE_MARGIN = 1.01;

/** It never fails a line that is in reach along the ground. */
export const mayReach = (index: LineIndex, outline: Outline, reachFt: number): boolean =>
  index.fromOutline(outline).spanFt <= reachFt * PLANE_MARGIN;

const indexed = (stretches: Stretch[]): BoxIndex<Stretch> => new BoxIndex(stretches, ({ index }) => index.box);

/** An alternative's tracks, and those that trains use today, as vibration sees them. */
export class VibrationModel {
  readonly plane: Plane;
  readonly settings: VibrationSettings;
  readonly constants: VibrationConstants;
  readonly rulings: Rulings;
  readonly soils: SoilZones;
  readonly railways: readonly Railway[];
  readonly stretches: BoxIndex<Stretch>;
  readonly existing: BoxIndex<Stretch>;
  readonly runs: readonly Run[];
  /** The same, as if no track were treated. */
  readonly untreated: () => VibrationModel;

  constructor(setting: Setting, soils: SoilZones, railways: Railway[], today: Railway[]) {
    this.plane = setting.plane;
    this.settings = setting.spec.vibration ?? {};
    this.constants = setting.study.constants?.vibration ?? {};
    this.rulings = { tunnelDistance: this.settings.tunnelDistance, frogDb: this.constants.frogDb };
    this.soils = soils;
    this.railways = railways;
    const cutter = new StretchCutter(setting.study.trains, soils, this.rulings);
    this.stretches = indexed(cutter.cut(railways));
    this.existing = indexed(cutter.cut(today));
    this.runs = cutter.runs;
    const bare = railways.map((railway) => ({ ...railway, settings: { ...railway.settings, treatments: [] } }));
    this.untreated = () => new VibrationModel(setting, soils, bare, today);
  }

  /** Null if the stretch is out of reach. */
  pathTo(stretch: Stretch, outline: Outline, reachFt: number): Path | null {
    if (!mayReach(stretch.index, outline, reachFt)) return null;
    const approach = stretch.index.fromOutline(outline);
    const { from, to, distanceFt, stationFt } = measure(approach, this.plane);
    return distanceFt > reachFt ? null : { stretch, approach, from, to, distanceFt, stationFt };
  }

  /** The path to every stretch in reach. */
  near(outline: Outline, reachFt: number, among = this.stretches): Path[] {
    return among
      .within(outline.box, reachFt * PLANE_MARGIN)
      .flatMap((stretch) => this.pathTo(stretch, outline, reachFt) ?? []);
  }
}

// The settings of an alternative are copied from stage to stage, but keep one list of tracks.
const models = new WeakMap<Setting['tracks'], VibrationModel>();

/** Built once for an alternative, since building it checks the input and leaves notes. */
export function vibrationModelOf(setting: Setting): VibrationModel {
  const { tracks } = setting;
  const model =
    models.get(tracks) ??
    new VibrationModel(
      setting,
      readSoils(setting),
      tracks.map((track, t) => projectRailway(setting, track, t)),
      tracks.flatMap((track, t) => {
        const existing = track.spec.vibration?.existing;
        return existing ? [existingRailway(setting, track, t, existing)] : [];
      }),
    );
  models.set(tracks, model);
  return model;
}
