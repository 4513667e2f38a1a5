import { z } from 'zod';
import type { Box } from '../../db/gis-features.ts';
import { queryNumber } from '../http/schemas.ts';
import { DEFAULT_LIMIT, MOST_FEATURES } from './api-description.ts';

export const featureNumber = queryNumber(
  z
    .int()
    .min(0)
    .max(2 ** 31 - 1),
);

function boxIn(text: string): Box | undefined {
  const parts = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  if (![4, 6].includes(parts.length) || !parts.every(Number.isFinite)) return undefined;
  // Of six, the third and the last are heights.
  const [west, south, east, north] = parts.length === 6 ? [parts[0], parts[1], parts[3], parts[4]] : parts;
  const isOnEarth = Math.max(Math.abs(west), Math.abs(east)) <= 180 && -90 <= south && south <= north && north <= 90;
  return isOnEarth ? [west, south, east, north] : undefined;
}

const INSTANT = String.raw`\d{4}-\d\d-\d\d([Tt]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+ -]\d\d:\d\d))?`;
const END = String.raw`(${INSTANT}|\.\.)?`;

export const formatQuery = z.strictObject({ f: z.enum(['json', 'geojson']).optional() });

export const itemsQuery = formatQuery.extend({
  limit: queryNumber(z.int().min(1))
    .transform((limit) => Math.min(limit, MOST_FEATURES))
    .default(DEFAULT_LIMIT),
  offset: featureNumber.default(0),
  after: featureNumber.default(0).describe('Only features with a greater id.'),
  bbox: z
    .string()
    .refine(boxIn, 'must be west,south,east,north in degrees of longitude and latitude')
    .transform(boxIn)
    .optional(),
  datetime: z
    .string()
    .regex(
      new RegExp(`^(${INSTANT}|${END}/${END})$`),
      'must be a time such as 2027-03-15T12:00:00Z, or two joined by /',
    )
    .optional()
    .describe('No feature has a time, so all match.'),
});
