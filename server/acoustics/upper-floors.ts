import type { TrackForm } from './passby.ts';

// The manual draws its cuts without widths. These give an ordinary double-track earth cut.
const CUT_FLOOR_HALF_WIDTH_FT = 15;
const CUT_SIDE_SLOPE = 1.5;

/** Whether someone upstairs looks over the edge that FRA's Table 4-4 presumes to hide the wheels. */
export function seesWheels({ profile, railHeightFt }: TrackForm, heightFt: number, distanceFt: number): boolean {
  if (profile === 'embankment') return heightFt > railHeightFt;
  if (profile !== 'shallow-cut' && profile !== 'deep-cut') return true;
  const depthFt = -railHeightFt;
  const edgeFt = CUT_FLOOR_HALF_WIDTH_FT + CUT_SIDE_SLOPE * depthFt;
  return (heightFt + depthFt) * edgeFt > depthFt * distanceFt;
}
