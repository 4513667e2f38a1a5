import { sourceOf } from '../../server/acoustics/vibration/source.ts';
import { vehicleOf } from '../../server/acoustics/vibration/vehicles.ts';

export const HOUSE = { type: 'wood-frame', floor: 1, basement: false } as const;

const PLAIN = {
  profile: 'at-grade',
  trackType: 'ballast',
  jointed: false,
  wornRail: false,
  tunnel: null,
  depthFt: null,
  guideway: null,
  frog: null,
  treatment: null,
  spectrum: null,
  soil: null,
} as const;

/** A train on plain track at grade, but for what is given. */
export const source = (model, speedMph, trackwork = {}, settings = {}, rulings = {}) =>
  sourceOf(vehicleOf(model, settings), speedMph, { ...PLAIN, ...trackwork }, rulings);
