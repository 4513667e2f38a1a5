import { z } from 'zod';
import { stationFt, text, type Keys } from '../building-blocks.ts';

export const WALL_TARGETS = ['no-severe', 'no-moderate', 'budget'] as const;
export type WallTarget = (typeof WALL_TARGETS)[number];

export const WALL_TARGET_TITLES: Record<WallTarget, string> = {
  'no-severe': 'No severe impact',
  'no-moderate': 'No moderate or severe impact',
  budget: 'The most benefit within a budget',
};

export const WALL_DEFAULTS = {
  target: 'no-severe' as WallTarget,
  offsetFt: 20,
  minHeightFt: 8,
  maxHeightFt: 20,
  heightStepFt: 2,
  panelLengthFt: 50,
  minLengthFt: 200,
  minOpeningFt: 200,
  crossingGapFt: 80,
  // FRA 2022 prices a mile of 2 m wall at $1,840,000. FTA 2006, section 6.8.3, says up to double on a viaduct.
  costUsdPerSqFt: 53,
  viaductCostUsdPerSqFt: 80,
  minReductionDb: 5,
  keepProposed: false,
};

const figure = (least: number, most: number, title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(least).max(most).optional().meta({ title, description });

const gap = z.strictObject({
  track: text.optional().describe('By default every track.'),
  side: z.enum(['left', 'right']).optional().describe('Facing up-station. By default both.'),
  fromFt: stationFt,
  toFt: stationFt,
});

const wallDesign = z.strictObject({
  target: z.enum(WALL_TARGETS).optional().meta({ labels: WALL_TARGET_TITLES }).describe('By default no-severe.'),
  budgetUsd: figure(1, 1e12, 'Budget', 'For the designed walls, where the target is a budget.'),
  offsetFt: figure(6, 200, 'Offset from the track', 'From the centerline. By default 20.'),
  minHeightFt: figure(1, 100, 'Lowest height', 'By default 8.'),
  maxHeightFt: figure(1, 100, 'Greatest height', 'By default 20.'),
  viaductMaxHeightFt: figure(1, 100, 'Greatest height on a viaduct', 'Above the deck. By default as elsewhere.'),
  heightStepFt: figure(0.5, 100, 'Height step', 'By default 2.'),
  panelLengthFt: figure(10, 1000, 'Panel length', 'Walls end, and change height, only between panels. By default 50.'),
  minLengthFt: figure(0, 10_000, 'Shortest wall', 'By default 200.'),
  minOpeningFt: figure(0, 10_000, 'Shortest opening', 'Walls nearer together than this are joined. By default 200.'),
  crossingGapFt: figure(0, 2000, 'Gap at a crossing', 'Its whole width. By default 80.'),
  gaps: z.array(gap).max(1000).optional().describe('Other stretches where no wall may stand.'),
  costUsdPerSqFt: figure(0.01, 10_000, 'Cost per sq ft', 'Of the face of a wall. By default $53, of about 2019.'),
  viaductCostUsdPerSqFt: figure(0.01, 10_000, 'Cost per sq ft on a viaduct', 'By default $80.'),
  minReductionDb: figure(
    0,
    30,
    'Minimum reduction',
    'A home that gains this much is benefited, and each wall must give it to a site that it is built for. By default 5.',
  ),
  maxCostPerUnitUsd: figure(1, 1e9, 'Ceiling per benefited residence', 'No wall may cost more. By default none.'),
  keepProposed: z
    .boolean()
    .optional()
    .meta({ title: 'Keep the proposed walls' })
    .describe('Adds to the walls that are proposed already. By default the design replaces them.'),
});

export const KEYS = {
  alternative: {
    wallDesign: wallDesign.optional().describe('The target and limits of automatic wall design, and what walls cost.'),
  },
} satisfies Keys;

export type WallDesignSpec = z.infer<typeof wallDesign>;
export type WallRules = WallDesignSpec & typeof WALL_DEFAULTS;

export const wallRulesOf = ({ wallDesign = {} }: { wallDesign?: WallDesignSpec }): WallRules => ({
  ...WALL_DEFAULTS,
  ...Object.fromEntries(Object.entries(wallDesign).filter(([, value]) => value !== undefined)),
});

/** The least reduction that benefits a home. It goes by the tenth of a decibel to which a reduction is reported. */
export const benefitFromDb = ({ minReductionDb }: WallRules): number => Math.max(0.05, minReductionDb - 0.05);
