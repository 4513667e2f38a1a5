import { z } from 'zod';
import type { Catalogue, Price } from '../../study/catalogue.ts';
import { dollars } from '../vibration/prices.ts';

export const costsSchema = z
  .object({
    initialUsd: z.number(),
    lifecycleUsd: z.number(),
    priceYear: z.int(),
    horizonYears: z.int(),
  })
  .describe('Of its proposed walls, its measures and its vibration treatments together.');
export type Costs = z.infer<typeof costsSchema>;

export const totalCosts = (prices: readonly Price[], { priceYear, horizonYears }: Catalogue): Costs => ({
  initialUsd: Math.round(prices.reduce((sum, { initialUsd }) => sum + initialUsd, 0)),
  lifecycleUsd: Math.round(prices.reduce((sum, { lifecycleUsd }) => sum + lifecycleUsd, 0)),
  priceYear,
  horizonYears,
});

export const hasCosts = ({ initialUsd, lifecycleUsd }: Costs): boolean => initialUsd + lifecycleUsd > 0;

export const costsText = ({ initialUsd, lifecycleUsd, horizonYears }: Costs): string =>
  `${dollars(initialUsd)} at first and ${dollars(lifecycleUsd)} over ${horizonYears} years`;
