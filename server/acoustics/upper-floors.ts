import type { TrackForm } from './passby.ts';

/** Whether someone upstairs looks over the edge that FRA's Table 4-4 presumes to hide the wheels. `edgeFt` is to a cut's top. */
export function seesWheels(
  { profile, railHeightFt }: TrackForm,
  edgeFt: number,
  heightFt: number,
  distanceFt: number,
): boolean {
  if (profile === 'embankment') return heightFt > railHeightFt;
  if (profile !== 'shallow-cut' && profile !== 'deep-cut') return true;
  const depthFt = -railHeightFt;
  return (heightFt + depthFt) * edgeFt > depthFt * distanceFt;
}
