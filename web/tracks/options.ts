import { PROFILES, TRACK_TYPES } from '../../server/acoustics/passby.ts';
import { capitalized, PROFILE_LABELS } from '../../server/display/labels.ts';
import type { Option } from '../ui/inputs.tsx';

export const PROFILE_OPTIONS = PROFILES.map((profile): Option => [profile, PROFILE_LABELS[profile]]);
export const TRACK_TYPE_OPTIONS = TRACK_TYPES.map((type): Option => [type, capitalized(type)]);
export const GROUND_OPTIONS: Option[] = [
  ['soft', 'Soft: grass, soil'],
  ['hard', 'Hard: paving, water'],
];
