// One side of a comparison: what it says of each site.
import { z } from 'zod';
import { IMPACTS, type AlternativeSummary, type Receiver } from '../assessment/results.ts';
import type { SideAddress } from './sides.ts';

export const COMPARED_THEMES = ['noise', 'vibration', 'groundborne'] as const;
export type ComparedTheme = (typeof COMPARED_THEMES)[number];

export const THEME_WORDS: Record<ComparedTheme, { title: string; unit: string }> = {
  noise: { title: 'Noise', unit: 'dBA' },
  vibration: { title: 'Vibration', unit: 'VdB' },
  groundborne: { title: 'Ground-borne noise', unit: 'dBA' },
};

export const COMPARED_COLUMNS = [
  ...['id', 'source', 'address', 'landUse', 'units', 'lon', 'lat', 'metric', 'existingDba'],
  ...['projectDba', 'impact', 'unmitigatedDba', 'unmitigatedImpact'],
  ...['vibrationVdb', 'vibrationImpact', 'unmitigatedVibrationVdb', 'unmitigatedVibrationImpact'],
  ...['groundborneDba', 'groundborneImpact', 'unmitigatedGroundborneDba', 'unmitigatedGroundborneImpact'],
] as const satisfies (keyof Receiver)[];

/** The middle of a shape's bounding box, and the box's diagonal, in degrees. */
export type Spot = [lon: number, lat: number, spanDeg: number];

/** What a comparison needs of a counted receiver. */
export interface ComparedReceiver extends Pick<Receiver, (typeof COMPARED_COLUMNS)[number]> {
  /** Its vibration level is that of one band, by the Detailed Analysis. */
  isBanded: boolean;
  /** Needed only to match it with a site of another run. */
  spot: Spot | null;
}

const readingSchema = z.object({
  level: z.number().nullable(),
  measure: z.string().nullable().describe('Ldn, Leq, overall or band. Only levels of one measure are compared.'),
  verdict: z.enum(['impact', ...IMPACTS]),
});
export type Reading = z.infer<typeof readingSchema>;

export const figuresSchema = z.object({
  id: z.string(),
  source: z.string(),
  address: z.string().nullable(),
  landUse: z.string().nullable(),
  units: z.int(),
  lon: z.number().nullable(),
  lat: z.number().nullable(),
  existingDba: z.number().nullable(),
  noise: readingSchema,
  vibration: readingSchema,
  groundborne: readingSchema,
});
export type Figures = z.infer<typeof figuresSchema>;

export interface SideSite extends Figures {
  spot: Spot | null;
}

/** All of a side but its sites. */
export interface SideHead extends SideAddress {
  summary: Pick<AlternativeSummary, 'name' | 'method' | 'criteria' | 'hasMitigation' | 'costs' | 'totals'>;
  vibrationMethod: string;
  waysideVersion: string;
  /** Of one dwelling unit. */
  insulationUsd: number;
}

export interface Side extends SideHead {
  sites: SideSite[];
}

function siteOf(receiver: ComparedReceiver, mitigated: boolean): SideSite {
  const { id, source, address, landUse, units, lon, lat, existingDba, spot, metric } = receiver;
  const reading = (
    measure: string | null,
    [level, verdict]: [number | null, Reading['verdict']],
    [levelWithout, verdictWithout]: [number | null, Reading['verdict'] | null],
  ): Reading =>
    mitigated || verdictWithout === null
      ? { level, measure, verdict }
      : { level: levelWithout, measure, verdict: verdictWithout };
  return {
    ...{ id, source, address, landUse, units, lon, lat, existingDba, spot },
    noise: reading(
      metric,
      [receiver.projectDba, receiver.impact],
      [receiver.unmitigatedDba, receiver.unmitigatedImpact],
    ),
    vibration: reading(
      receiver.isBanded ? 'band' : 'overall',
      [receiver.vibrationVdb, receiver.vibrationImpact],
      [receiver.unmitigatedVibrationVdb, receiver.unmitigatedVibrationImpact],
    ),
    groundborne: reading(
      'overall',
      [receiver.groundborneDba, receiver.groundborneImpact],
      [receiver.unmitigatedGroundborneDba, receiver.unmitigatedGroundborneImpact],
    ),
  };
}

export const sideOf = (head: SideHead, receivers: readonly ComparedReceiver[]): Side => ({
  ...head,
  sites: receivers.map((receiver) => siteOf(receiver, head.mitigated)),
});

/** Says no more than tells the sides apart. */
export function labelsOf(sides: readonly SideHead[]): string[] {
  const isOneRun = sides.every(({ run }) => run === sides[0].run);
  return sides.map(({ run, mitigated, summary: { name, hasMitigation } }) =>
    [
      name,
      ...(isOneRun ? [] : [`run ${run}`]),
      ...(hasMitigation ? [mitigated ? 'with mitigation' : 'without mitigation'] : []),
    ].join(', '),
  );
}
