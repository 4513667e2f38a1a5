import type { Profile } from '../acoustics/passby.ts';
import type { Verdict } from '../assessment/themes.ts';

/** They differ in lightness as well as hue, so that they hold for colour-blind readers and in gray. */
export const IMPACT_COLORS: Record<Verdict, string> = {
  impact: '#b2182b',
  inside: '#f6a03c',
  outside: '#b4d5e8',
  severe: '#b2182b',
  moderate: '#f6a03c',
  none: '#b4d5e8',
  'not-assessed': '#e2e1da',
};

export const COLORS = {
  ground: '#f8f7f3',
  ink: '#17263c',
  building: '#4d5766',
  severeLine: '#7d0d1d',
  moderateLine: '#b96500',
  level: '#52606f',
  startle: '#6a3fb5',
  wildlife: '#22775b',
  wall: '#00727a',
  design: '#00a152',
  horn: '#b0177e',
  facility: '#5b3a1e',
  existing: '#2f6f4f',
  screening: '#33507a',
  vibration: '#5b2a9d',
  selection: '#0b57d0',
  shield: '#00a5a0',
  draft: '#3b6fd4',
  highlight: '#e012a6',
};

export const PROFILE_COLORS: Record<Profile, string> = {
  'at-grade': '#dfe3e8',
  embankment: '#cdb98c',
  'shallow-cut': '#b5d3b0',
  'deep-cut': '#74a87c',
  aerial: '#9db9ee',
  tunnel: '#8d93a0',
};
