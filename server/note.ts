import { z } from 'zod';

export const noteSchema = z
  .object({
    severity: z.enum(['info', 'warning']).describe('A warning may change a verdict; the analyst should act on it.'),
    code: z.string().describe('A stable name for this kind of note.'),
    message: z.string(),
    file: z.string().optional().describe("The study's file that `features` are in."),
    features: z.array(z.int()).optional().describe('Positions in the layer, from 0, of the features concerned.'),
  })
  .meta({ id: 'Note' });

/** Something that was repaired, assumed, skipped or extrapolated. */
export type Note = z.infer<typeof noteSchema>;

export const info = (code: string, message: string): Note => ({ severity: 'info', code, message });
export const warning = (code: string, message: string): Note => ({ severity: 'warning', code, message });

/** Says which of a study's files holds the features that some notes point to. */
export const inFile = (file: string, notes: readonly Note[]): Note[] =>
  notes.map((note) => (note.features ? { ...note, file } : note));
