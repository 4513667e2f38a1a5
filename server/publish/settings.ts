// What an analyst chooses for a publication. The workbench imports this, so it stays free of Node.
import { z } from 'zod';
import { text } from '../study/building-blocks.ts';
import { PUBLIC_FIELD_NAMES } from './public-data.ts';

export const MOST_LOGO_BYTES = 200_000;
export const MOST_TEXT_LENGTH = 4000;

/** Text that may run over several lines. */
export const paragraphs = (most: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1)
    .max(most)
    .refine((value) => !/[^\P{Cc}\t\r\n]|\p{Cs}/u.test(value), 'holds a control character; remove it');

/** The link for a web address, an email address or a phone number. Nothing else may become a link. */
export function contactHref(contact: string): string | undefined {
  const given = contact.trim();
  if (/^(mailto:)?[^\s@:/?]+@[^\s@:/?]+\.[a-z]+$/i.test(given)) return `mailto:${given.replace(/^mailto:/i, '')}`;
  if (/^(tel:)?\+?[\d\s().-]+$/i.test(given))
    return /(\d\D*){3}/.test(given) ? `tel:${given.replace(/[^\d+]/g, '')}` : undefined;
  const address = given.replace(/^www\./i, 'https://www.');
  return /^https?:\/\/\S+$/i.test(address) && URL.canParse(address) ? new URL(address).href : undefined;
}

export const LANGUAGE_CODE = /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-([A-Z]{2}|\d{3}))?$/;

export const settingsSchema = z
  .strictObject({
    title: text.describe("By default the study's name."),
    agency: text,
    notice: paragraphs(MOST_TEXT_LENGTH).describe('Shown on the page and on the printed answer.'),
    contact: text
      .refine(contactHref, 'must be a web address that begins https://, an email address or a phone number')
      .describe('A web address, an email address or a phone number.'),
    logo: z
      .string()
      .max(Math.ceil(MOST_LOGO_BYTES / 3) * 4 + 30)
      .regex(/^data:image\/(png|jpeg|webp|svg\+xml);base64,[\w+/]+=*$/, 'must be a PNG, JPEG, WebP or SVG image')
      .describe('A data URL, of 200 kB at most.'),
    alternatives: z.array(text).min(1).max(20).describe('Ids or names. The page opens on the first. By default all.'),
    fields: z.array(z.enum(PUBLIC_FIELD_NAMES)).max(20).describe('By default all but `id`.'),
    comments: z.boolean().describe('Whether the live page takes comments. By default true.'),
    messages: z
      .record(z.string().max(20), z.record(z.string().max(100), paragraphs(MOST_TEXT_LENGTH)))
      .describe("By language code, the texts that replace or add to Wayside's own."),
  })
  .partial()
  .meta({ id: 'PublicationSettings' });
export type PublicationSettings = z.infer<typeof settingsSchema>;

export const slugSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,59}$/, 'may hold only small letters, digits and hyphens, 60 at most')
  .refine((slug) => slug !== 'assets', "is kept for the page's own files; choose another")
  .describe('The page is at /public/{slug}.');
