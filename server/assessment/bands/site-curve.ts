import type { Curve } from '../../acoustics/bands/curves.ts';
import type { VibrationUse } from '../../acoustics/vibration/criteria.ts';
import type { Site } from '../sites.ts';

/** The curve of a site, and why. The manuals name curves for homes, offices and equipment; the rest are rulings. */
export function curveOf(
  { values, landUse }: Site,
  use: VibrationUse | undefined,
  hasNightTrains: boolean,
): [Curve, string] {
  if (values.vibrationCurve) return [values.vibrationCurve, 'As the site says'];
  if (use === 'category-1') return ['VC-A', 'Assumed for sensitive equipment. Finer instruments need a stricter curve'];
  if (use === 'concert-hall' || use === 'studio') return ['VC-A', 'Assumed, as the nearest to its limit of 65 VdB'];
  if (use === 'theater' || use === 'auditorium') return ['residential-night', 'Assumed, as its limit is 72 VdB'];
  if (use === 'category-3')
    return landUse === 'office'
      ? ['office', 'For an office']
      : ['residential-day', 'Assumed for a daytime institution'];
  if (landUse === 'hospital') return ['residential-night', 'For operating rooms'];
  return hasNightTrains
    ? ['residential-night', 'Where people sleep, and this train runs at night']
    : ['residential-day', 'Where people sleep, but this train runs only by day'];
}
