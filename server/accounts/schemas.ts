import { z } from 'zod';
import { ROLES, STUDY_ROLES } from './roles.ts';

export const SHORTEST_PASSWORD = 12;
export const LONGEST_PASSWORD = 256;

export const userNameSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^[a-z0-9][a-z0-9._@+-]{0,79}$/, 'must be up to 80 letters, digits and . _ @ + -, such as an email address')
  .describe('Letter case is ignored.');

export const passwordSchema = z.string().max(LONGEST_PASSWORD);

const time = z.iso.datetime();

export const userSchema = z
  .object({ name: z.string(), role: z.enum(ROLES), disabled: z.boolean(), createdAt: time })
  .meta({ id: 'User' });

export const userChangeSchema = z.strictObject({
  role: z.enum(ROLES).optional(),
  disabled: z.boolean().optional(),
  password: passwordSchema.optional().describe('Setting it signs the user out and revokes their tokens.'),
});

export const sessionSchema = z
  .object({ user: userSchema.pick({ name: true, role: true }).nullable().describe('Null when accounts are off.') })
  .meta({ id: 'Session' });

export const memberSchema = z
  .object({ name: z.string(), role: z.enum(STUDY_ROLES), disabled: z.boolean() })
  .meta({ id: 'Member' });

export const tokenRequestSchema = z.strictObject({
  label: z
    .string()
    .trim()
    .min(1)
    .max(100)
    .regex(/^\P{Cc}*$/u, 'must be one line of text')
    .describe('What it is for. The audit log shows it.'),
  readOnly: z.boolean().default(true),
  days: z.int().min(1).max(3650).nullable().default(90).describe('Until it expires. With null it never does.'),
});

export const tokenSchema = z.object({
  id: z.guid(),
  label: z.string(),
  readOnly: z.boolean(),
  createdAt: time,
  usedAt: time.nullable(),
  expiresAt: time.nullable(),
});
export const newTokenSchema = tokenSchema.extend({ secret: z.string().describe('Shown only this once.') });

export const auditEntrySchema = z
  .object({
    id: z.int(),
    at: time,
    userName: z.string().nullable().describe('Null without accounts, and on the command line.'),
    via: z.string().describe('A sign-in, a token with its label, the command line, or this machine.'),
    address: z.string().nullable().describe("The client's network address."),
    studyId: z.guid().nullable(),
    studyName: z.string().nullable(),
    action: z.string(),
    detail: z.string(),
    request: z.string().nullable().describe('The method and the path.'),
  })
  .meta({ id: 'AuditEntry' });

export type User = z.infer<typeof userSchema>;
export type UserChange = z.infer<typeof userChangeSchema>;
export type Session = z.infer<typeof sessionSchema>;
export type Member = z.infer<typeof memberSchema>;
export type TokenRequest = z.infer<typeof tokenRequestSchema>;
export type Token = z.infer<typeof tokenSchema>;
export type NewToken = z.infer<typeof newTokenSchema>;
export type AuditEntry = z.infer<typeof auditEntrySchema>;
