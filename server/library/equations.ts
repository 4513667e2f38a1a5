// The manuals' central equations, with their input checked. Each calls the code that an assessment does.
import { z } from 'zod';
import { classify, impactOnsets } from '../acoustics/criteria.ts';
import { distanceLossDb } from '../acoustics/propagation.ts';
import { CURVE_NAMES, CURVES } from '../acoustics/vibration/curves.ts';
import { speedDb } from '../acoustics/vibration/vehicles.ts';
import { emissionOf } from '../assessment/emissions.ts';
import { InputError } from '../input-error.ts';
import { explainIssue } from '../study/explain-issue.ts';
import { parseStudy } from '../study/parse.ts';
import type { Service, Study } from '../study/schema.ts';

function checked<Schema extends z.ZodType>(schema: Schema, given: unknown): z.infer<Schema> {
  const parsed = schema.safeParse(given, { reportInput: true });
  if (parsed.success) return parsed.data;
  throw new InputError(parsed.error.issues.flatMap((issue) => explainIssue(issue, schema, 'The argument')));
}

const positive = z.number().positive();

export interface TrainNoiseInput extends Pick<Service, 'dayTrains' | 'nightTrains' | 'peakHourTrains'> {
  /** As in a study's `trains`. */
  train: Study['trains'][string];
  speedMph: number;
  distanceFt: number;
}

export interface TrainNoise {
  selAt50FtDba: number;
  /** Null where no trains run in its hours. */
  ldnDba: number | null;
  leqDba: number | null;
  /** What was assumed or extrapolated. */
  cautions: string[];
}

/** One service by the General Assessment: welded rail on ballast at grade, over open ground. */
export function trainNoise({ train, speedMph, distanceFt, ...timetable }: TrainNoiseInput): TrainNoise {
  checked(z.object({ distanceFt: positive }), { distanceFt });
  const track = { name: 'track', alignment: { file: 'none' }, speedMph, services: [{ ...timetable, train: 'train' }] };
  const alternatives = [{ name: 'none', tracks: [track] }];
  const document = {
    version: 1,
    name: 'none',
    layers: { receivers: { file: 'none' } },
    trains: { train },
    alternatives,
  };
  const study = parseStudy(document, 'trainNoise');
  const conditions = { speedMph, profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false } as const;
  const [service] = study.alternatives[0].tracks[0].services;
  const { emission, cautions } = emissionOf(service, conditions, { study, alternative: {} }, 'trainNoise');
  const [ldnDba, leqDba] = [emission.exposure.Ldn, emission.exposure.Leq].map(({ levelDba }) =>
    levelDba === null ? null : levelDba - distanceLossDb(distanceFt),
  );
  return { selAt50FtDba: emission.selDba, ldnDba, leqDba, cautions };
}

const impactInput = z.strictObject({
  projectDba: z.number().nullable(),
  existingDba: z.number().min(20).max(100),
  category: z.literal([1, 2, 3]),
  manual: z.enum(['FRA 2012', 'FTA 2006']),
});

/** Figure 3-1 of either manual. Levels are Ldn for category 2, and otherwise the Leq of the loudest hour. */
export function noiseImpact(input: z.infer<typeof impactInput>): {
  impact: 'none' | 'moderate' | 'severe';
  moderateDba: number;
  severeDba: number;
} {
  const { projectDba, existingDba, category, manual } = checked(impactInput, input);
  const onsets = impactOnsets(existingDba, category, manual);
  return {
    impact: classify(projectDba, onsets),
    moderateDba: onsets.moderate.levelDba,
    severeDba: onsets.severe.levelDba,
  };
}

const vibrationInput = z.strictObject({ curve: z.enum(CURVE_NAMES), distanceFt: positive, speedMph: positive });

/** A reconstructed base curve, re 1 micro-inch/s, adjusted for speed and for nothing else. */
export function groundVibrationVdb(input: z.infer<typeof vibrationInput>): number {
  const { curve, distanceFt, speedMph } = checked(vibrationInput, input);
  return CURVES[curve].levelVdb(distanceFt) + speedDb(speedMph, CURVES[curve].speedMph);
}
