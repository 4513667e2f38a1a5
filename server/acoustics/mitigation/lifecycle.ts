export const HORIZON_YEARS = 35;

export interface Outlay {
  initialUsd: number;
  /** Null if it is bought once. */
  lifeYears: number | null;
  annualUsd: number;
}

/** As FRA 2022, Table 56, has it: replacement pro rata, and no discounting. A life past the horizon costs less than new. */
export const lifecycleUsd = ({ initialUsd, lifeYears, annualUsd }: Outlay, horizonYears: number): number =>
  initialUsd * (lifeYears === null ? 1 : horizonYears / lifeYears) + horizonYears * annualUsd;

/** What a price of one year is multiplied by to give that of another. */
export const escalation = (fromYear: number, toYear: number, percentPerYear: number): number =>
  (1 + percentPerYear / 100) ** (toYear - fromYear);
