// How each kind of contour and of feature is drawn, and when.
import type { MapFeature } from '../assessment/findings.ts';
import type { Contour } from '../assessment/results.ts';
import type { Theme } from '../assessment/themes.ts';
import { COLORS } from './colors.ts';

export interface Look {
  title: string;
  themes: readonly Theme[];
  color: string;
  /** The opacity of its inside. */
  fill?: number;
  width?: number;
  dashes?: number[];
  /** Off until the analyst asks for it. */
  optional?: true;
  /** Its contours lie on top of each other, so one is drawn at a time. */
  single?: true;
}

const NOISE = ['noise'] as const;
const GROUND = ['vibration', 'groundborne'] as const;
const CONSTRUCTION = ['construction'] as const;

/** The impact contours have a legend of their own. */
export type ZoneKind = Exclude<Contour['kind'], 'moderate' | 'severe'>;

export const ZONE_LOOKS: Record<ZoneKind, Look> = {
  startle: { title: 'Startle zone', themes: NOISE, color: COLORS.startle, fill: 0.3, dashes: [1, 1] },
  wildlife: { title: 'Wildlife zone', themes: NOISE, color: COLORS.wildlife, fill: 0.1, dashes: [4, 1, 1, 1] },
  horn: { title: 'Horns alone', themes: NOISE, color: COLORS.horn, fill: 0.05, dashes: [3, 2] },
  stb: { title: "STB's level", themes: NOISE, color: '#1d3f8f', width: 2 },
  fhwa: { title: "FHWA's limits", themes: NOISE, color: '#7a4b00', dashes: [5, 2] },
  screening: {
    title: 'Screening distance',
    themes: NOISE,
    color: COLORS.screening,
    fill: 0.06,
    dashes: [6, 3],
    optional: true,
  },
  existing: { title: 'Existing noise', themes: NOISE, color: COLORS.existing, fill: 0.09, width: 1, optional: true },
  level: { title: 'Ldn in 5 dB steps', themes: NOISE, color: COLORS.level, width: 1, optional: true },
  vibration: {
    title: 'Vibration limit',
    themes: ['vibration'],
    color: COLORS.vibration,
    fill: 0.14,
    width: 2,
    single: true,
  },
  groundborne: {
    title: 'Ground-borne limit',
    themes: ['groundborne'],
    color: COLORS.vibration,
    fill: 0.14,
    width: 2,
    single: true,
  },
  'vibration-screening': {
    title: 'Screening distance',
    themes: GROUND,
    color: COLORS.screening,
    fill: 0.06,
    dashes: [6, 3],
    optional: true,
  },
  'construction-noise': {
    title: 'Noise limits',
    themes: CONSTRUCTION,
    color: COLORS.moderateLine,
    fill: 0.07,
    dashes: [3, 1.5],
  },
  'construction-annoyance': {
    title: 'Vibration annoyance',
    themes: CONSTRUCTION,
    color: COLORS.vibration,
    fill: 0.05,
    dashes: [1, 1.5],
  },
  'construction-damage': {
    title: 'Vibration damage',
    themes: CONSTRUCTION,
    color: COLORS.severeLine,
    fill: 0.1,
    width: 2,
  },
};

export const FEATURE_LOOKS: Record<MapFeature['kind'], Look> = {
  terrain: { title: 'Elevation model', themes: NOISE, color: '#8a7a5c', width: 1, optional: true },
  trees: { title: 'Tree belts', themes: NOISE, color: '#2e7d32', fill: 0.3, width: 1 },
  soil: { title: 'Soil zones', themes: GROUND, color: '#8a5a2b', fill: 0.1, width: 1, dashes: [4, 2] },
  cluster: { title: 'Clusters', themes: NOISE, color: '#374151', fill: 0.05, width: 2, optional: true },
  'existing-road': { title: 'Roads heard today', themes: NOISE, color: COLORS.existing, width: 3 },
  'existing-railroad': {
    title: 'Railroads heard today',
    themes: NOISE,
    color: COLORS.existing,
    width: 2.5,
    dashes: [3, 1],
  },
  measurement: { title: 'Measurements', themes: NOISE, color: COLORS.existing },
  'horn-zone': { title: 'Where horns sound', themes: NOISE, color: COLORS.horn, width: 5 },
  busway: { title: 'Bus and road traffic', themes: NOISE, color: COLORS.facility, width: 4 },
  facility: { title: 'Facilities', themes: NOISE, color: COLORS.facility, fill: 0.25, width: 2 },
  crossing: { title: 'Crossings', themes: NOISE, color: COLORS.horn },
  'quiet-crossing': { title: 'Crossings without horns', themes: NOISE, color: '#6b7280' },
  'suggested-treatment': {
    title: 'Suggested treatments',
    themes: GROUND,
    color: '#0f9d58',
    width: 7,
    dashes: [1, 0.6],
  },
  treatment: { title: 'Track treatments', themes: GROUND, color: COLORS.wall, width: 7 },
  measure: { title: 'Measures on the track', themes: NOISE, color: '#0f9d58', width: 7 },
  crossover: { title: 'Crossovers', themes: GROUND, color: COLORS.ink },
  'construction-site': {
    title: 'Construction sites',
    themes: CONSTRUCTION,
    color: COLORS.facility,
    fill: 0.35,
    width: 4,
  },
};

export const entriesOf = <Kind extends string>(looks: Record<Kind, Look>): [Kind, Look][] =>
  Object.entries(looks) as [Kind, Look][];
