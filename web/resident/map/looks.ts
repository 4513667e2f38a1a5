import { COLORS, IMPACT_COLORS } from '../../../server/display/colors.ts';

/** The map and its legend both draw from these. Each zone has an edge of its own, and severe is hatched. */
export const ZONE_LOOKS = {
  screening: { fill: COLORS.screening, opacity: 0.12, line: COLORS.screening, dashes: [6, 2] },
  moderate: { fill: IMPACT_COLORS.moderate, opacity: 0.28, line: COLORS.moderateLine, dashes: [3, 2] },
  severe: { fill: IMPACT_COLORS.severe, opacity: 0.16, line: COLORS.severeLine, dashes: undefined },
  startle: { fill: COLORS.startle, opacity: 0.2, line: COLORS.startle, dashes: [1, 1] },
};
