import { z } from 'zod';
import { MOST_COMMENT_LENGTH } from '../publish/public-data.ts';
import { LANGUAGE_CODE, paragraphs, settingsSchema, slugSchema } from '../publish/settings.ts';
import { text } from '../study/building-blocks.ts';
import { idSchema } from './schemas.ts';

export const previewBody = z.strictObject({ runId: idSchema, settings: settingsSchema.default({}) });
export const publishBody = previewBody.extend({ slug: slugSchema });

export const publicationSchema = z
  .object({
    url: z.string().describe('The path of its page.'),
    slug: z.string().nullable(),
    runId: z.guid(),
    runNumber: z.int(),
    settings: settingsSchema,
    warnings: z.array(z.string()),
    publishedAt: z.iso.datetime(),
    withdrawnAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Publication' });

export const publishingSchema = z.object({
  published: publicationSchema.nullable().describe('The public page, even if it has been withdrawn.'),
  preview: publicationSchema.nullable(),
  commentCount: z.int(),
});

export const commentBody = z.strictObject({
  text: paragraphs(MOST_COMMENT_LENGTH),
  name: text.optional(),
  replyTo: text.optional().describe('An email address or a phone number.'),
  address: text.optional(),
  place: z.int().min(0).max(1e9).optional().describe("The place's number in this edition."),
  edition: z.string().max(64).optional().describe('From site.json.'),
  alternative: z
    .string()
    .regex(/^[\w-]{1,64}$/)
    .optional(),
  language: z.string().regex(LANGUAGE_CODE).optional(),
});

const given = z.string().nullable();
export const commentPageSchema = z.object({
  total: z.int(),
  comments: z.array(
    z.object({
      id: z.int(),
      createdAt: z.iso.datetime(),
      text: z.string(),
      name: given,
      replyTo: given,
      address: given,
      receiverId: given,
      alternativeId: given,
      runNumber: z.int().nullable(),
      language: given,
    }),
  ),
});

export type PublicationInfo = z.infer<typeof publicationSchema>;
export type Publishing = z.infer<typeof publishingSchema>;
export type CommentPage = z.infer<typeof commentPageSchema>;
