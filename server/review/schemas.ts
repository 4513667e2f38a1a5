import { z } from 'zod';

export const LONGEST_COMMENT = 10_000;

const shortText = z
  .string()
  .max(600)
  .regex(/^[^\0]*$/, 'holds a NUL character');

export const commentTextSchema = z
  .string()
  .trim()
  .min(1)
  .max(LONGEST_COMMENT)
  .regex(/^[^\0]*$/, 'holds a NUL character');

export const newCommentSchema = z.strictObject({
  text: commentTextSchema,
  runId: z.guid('is not an id that Wayside gave out'),
  alternativeId: shortText,
  receiverId: shortText.optional().describe('Give this, or `lon` and `lat`.'),
  lon: z.number().min(-180).max(180).optional(),
  lat: z.number().min(-90).max(90).optional(),
  view: z
    .string()
    .max(4000)
    .regex(/^[!-~]*$/, 'must be a URL-encoded query')
    .default('')
    .describe("The query of the page's address, so that a reader sees what the author saw."),
});

const said = {
  author: z.string().nullable().describe('Null without accounts.'),
  text: z.string(),
  createdAt: z.iso.datetime(),
};

export const commentSchema = z
  .object({
    id: z.guid(),
    number: z.int().describe('From 1 in each study, and never given out twice.'),
    ...said,
    runId: z.guid(),
    runNumber: z.int(),
    alternativeId: z.string(),
    receiverId: z.string().nullable(),
    address: z.string().nullable(),
    lon: z.number().nullable().describe('Null for a receiver that has no shape.'),
    lat: z.number().nullable(),
    view: z.string(),
    resolvedAt: z.iso.datetime().nullable(),
    resolvedBy: z.string().nullable(),
    replies: z.array(z.object(said)).describe('Oldest first.'),
  })
  .meta({ id: 'ReviewComment' });

export type NewComment = z.infer<typeof newCommentSchema>;
export type ReviewComment = z.infer<typeof commentSchema>;
