// The Screening Procedures: FRA 2012, section 8.1, and FTA 2006, chapter 9.
import { ASSUMED_BUILDING } from '../../acoustics/vibration/building.ts';
import { VIBRATION_CRITERIA, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import { isEfficient } from '../../acoustics/vibration/general.ts';
import { EFFICIENT_FACTOR, fraScreeningFt, ftaScreeningFt } from '../../acoustics/vibration/screening.ts';
import type { Soil } from '../../acoustics/vibration/source.ts';
import type { Contour } from '../results.ts';
import type { Setting } from '../setting.ts';
import { tallyOf } from '../totals.ts';
import { drawnUses, reachedGround } from './contours.ts';
import type { Method } from './method.ts';
import type { VibrationModel } from './model.ts';
import { impactReachFt } from './reach.ts';
import type { ScreeningWorking } from './recorded.ts';
import { categoriesIn } from './site.ts';
import { soilOfPath } from './soils.ts';
import type { Run, Stretch } from './stretches.ts';
import { studyAreaOf } from './study-area.ts';
import { soilAtSite } from './survey.ts';

/** Category 1 on efficient ground, by FRA's factor. */
const LONGEST_TABLED_FT = 1200;

type Distances = Pick<ScreeningWorking, 'tableFt' | 'factor' | 'rightOfWayFt' | 'contourFt' | 'reachFt'>;

/** Null for a maglev without a curve: neither table has a row for it. */
function distancesOf(
  run: Run,
  { trackwork, rightOfWayFt }: Stretch,
  soil: Soil | null,
  use: VibrationUse,
): Distances | null {
  const { vehicle, manual, speedMph, eventClass, source } = run;
  const category = VIBRATION_CRITERIA[use].screensAs;
  const isFra = !vehicle.screensAs && vehicle.runsOn === 'rails';
  if (!isFra && !vehicle.screensAs && !source) return null;
  const factor = isEfficient(soil) ? EFFICIENT_FACTOR[vehicle.screensAs ? 'FTA 2006' : manual] : 1;
  const tableFt = isFra
    ? fraScreeningFt(speedMph, eventClass, category)
    : vehicle.screensAs && ftaScreeningFt(vehicle.screensAs, category);
  const reachFt = tableFt === null ? 0 : tableFt * factor + (isFra ? 0 : (rightOfWayFt ?? 0));
  const distances = { tableFt, factor, reachFt, ...(vehicle.screensAs && { rightOfWayFt }) };
  // FRA's table allows for neither special trackwork nor rock, and a maglev has only its own curve.
  if (vehicle.screensAs || (isFra && !trackwork.frog && !source?.isRock)) return distances;
  const contourFt = impactReachFt(run, soil, { uses: [use], building: ASSUMED_BUILDING });
  return contourFt > reachFt ? { ...distances, contourFt, reachFt: contourFt } : distances;
}

export function screeningMethod({ place }: Setting, model: VibrationModel): Method {
  const areaFtOf = studyAreaOf(model, place);
  const widestFt = model.stretches.items.reduce((most, { rightOfWayFt }) => Math.max(most, rightOfWayFt ?? 0), 0);

  const assess: Method['assess'] = ({ receiver, working }, site, outline) => {
    const searchFt = Math.max(areaFtOf(site), LONGEST_TABLED_FT + widestFt);
    const atSite = soilAtSite(model, outline, searchFt);
    const lacking = new Set<string>();
    let nearest: ScreeningWorking | undefined;
    for (const { stretch, distanceFt, stationFt, from, to } of model.near(outline, searchFt)) {
      for (const run of stretch.runs) {
        const found = distancesOf(run, stretch, soilOfPath(stretch.trackwork.soil, atSite), site.use);
        if (!found) lacking.add(`Train "${run.train}" has no screening distance and no curve, so it is not screened.`);
        else if (!nearest || found.reachFt - distanceFt > nearest.reachFt - nearest.distanceFt)
          nearest = { method: 'screening', run: run.id, distanceFt, stationFt, line: [from, to], ...found };
      }
    }
    if (nearest) working.vibration = nearest;
    if (nearest && nearest.reachFt > 0 && nearest.distanceFt <= nearest.reachFt) {
      receiver.vibrationScreening = true;
      return [`Within the screening distance of ${Math.round(nearest.reachFt)} ft, so it needs a General Assessment.`];
    }
    if (lacking.size > 0) return [...lacking];
    receiver.vibrationScreening = false;
    return ['Outside the screening distances, so an impact is unlikely. No level was computed.'];
  };

  const finish: Method['finish'] = (results) => {
    const contours = drawnUses(results).flatMap((use): Contour[] => {
      const reaches = new Set<number>();
      const geometry = reachedGround(model, (stretch, soil) => {
        const reachFt = Math.max(...stretch.runs.map((run) => distancesOf(run, stretch, soil, use)?.reachFt ?? 0));
        if (reachFt > 0) reaches.add(Math.round(reachFt));
        return reachFt;
      });
      const { title, screensAs } = VIBRATION_CRITERIA[use];
      const span = [...new Set([Math.min(...reaches), Math.max(...reaches)])].join(' to ');
      const category = use.startsWith('category') ? screensAs : null;
      const fields = { kind: 'vibration-screening', category, shielded: false, metric: null, levelDba: null } as const;
      return geometry ? [{ ...fields, label: `${title}: ${span} ft`, geometry }] : [];
    });
    const counts = categoriesIn(results).map((use) => ({
      id: `vibration-screening-${use}`,
      group: 'Within the vibration screening distances',
      label: VIBRATION_CRITERIA[use].title,
      ...tallyOf(results, ({ receiver }) => receiver.vibrationCategory === use && receiver.vibrationScreening === true),
    }));
    return { contours, counts };
  };
  return { assess, finish };
}
