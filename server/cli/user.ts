import type { z } from 'zod';
import { deleteCredential, listTokens } from '../../db/credentials.ts';
import { membershipsOf } from '../../db/members.ts';
import { listStudies, type StudyRow } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { hasAdmin, listUsers } from '../../db/users.ts';
import { tokenRequestSchema, userNameSchema } from '../accounts/schemas.ts';
import { checkPassword } from '../accounts/secrets.ts';
import { InputError } from '../input-error.ts';
import { makeToken, tokenText } from '../service/credentials.ts';
import { addMember, removeMember } from '../service/members.ts';
import { addUser, changeText, changeUser, requireUser } from '../service/users.ts';
import { explainIssue } from '../study/explain-issue.ts';
import { count, didYouMean, someOf } from '../words.ts';
import { askPassword } from './ask-password.ts';
import { auditCommand } from './audit.ts';
import { databaseLocation, existingDatabase } from './database.ts';
import { print, printError } from './terminal.ts';
import type { AddOptions, ChangeOptions, JoinOptions, TokenOptions, UserOptions } from './user-options.ts';
import { withWorkshop } from './workshop.ts';

function checked<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const { data, error } = schema.safeParse(value, { reportInput: true });
  if (error) throw new InputError(error.issues.flatMap((issue) => explainIssue(issue, schema, what)));
  return data;
}
const nameOf = (given: string): string => checked(userNameSchema, given, 'The name');

const withDatabase = (folder: string, use: (db: Db) => Promise<void>): Promise<void> =>
  withWorkshop(existingDatabase(folder), ({ db }) => use(db));

async function newPassword(name: string): Promise<string> {
  const password = await askPassword(name);
  checkPassword(name, password);
  return password;
}

async function studyCalled(db: Db, given: string): Promise<StudyRow> {
  const studies = await listStudies(db);
  const matches = studies.filter(({ id, document }) => id === given.toLowerCase() || document.name === given);
  if (matches.length > 1)
    throw new InputError(`Several studies are named "${given}". Give an id: ${someOf(matches.map(({ id }) => id))}.`);
  const names = studies.map(({ document }) => document.name);
  if (matches.length === 0)
    throw new InputError(`There is no study "${given}".${didYouMean(given, names) || ' Give its id or its name.'}`);
  return matches[0];
}

export async function addCommand(given: string, options: AddOptions): Promise<void> {
  const name = nameOf(given);
  const password = await newPassword(name);
  await withWorkshop(databaseLocation(options.data), async ({ db }) => {
    const role = options.role ?? ((await hasAdmin(db)) ? undefined : 'admin');
    if (!role) throw new InputError('Give the account a role: --role admin, analyst or reviewer.');
    await addUser(db, name, role, password);
    await auditCommand(db, 'Add an account', `${name}, as ${role}`);
    print(`Added ${name}, as ${role}.`);
  });
}

export const listCommand = ({ data }: UserOptions): Promise<void> =>
  withDatabase(data, async (db) => {
    const [users, studies] = [await listUsers(db), await listStudies(db)];
    if (users.length === 0) print('There is no account yet. Add the first with: wayside user add NAME --role admin');
    for (const { name, role, disabled } of users) {
      print(`${name}: ${role}${disabled ? ', disabled' : ''}`);
      const roles = await membershipsOf(db, name);
      for (const { id, document } of studies)
        if (roles.has(id)) print(`  ${roles.get(id)} of ${document.name} (${id})`);
      for (const token of await listTokens(db, name)) print(`  token: ${tokenText(token)}`);
    }
  });

export async function changeCommand(given: string, options: ChangeOptions): Promise<void> {
  const name = nameOf(given);
  const change = {
    role: options.role,
    disabled: options.enable ? false : options.disable,
    password: options.password ? await newPassword(name) : undefined,
  };
  await withDatabase(options.data, async (db) => {
    await changeUser(db, name, change);
    await auditCommand(db, 'Change an account', changeText(name, change));
    print(`Changed ${changeText(name, change)}.`);
  });
}

export const joinCommand = (given: string, studyName: string, options: JoinOptions): Promise<void> =>
  withDatabase(options.data, async (db) => {
    const [name, study] = [nameOf(given), await studyCalled(db, studyName)];
    const role = await addMember(db, study.id, name, options.role);
    await auditCommand(db, 'Add a member, or change their role', `${name}, as ${role}`, study);
    print(`Added ${name} to "${study.document.name}", as ${role}.`);
  });

export const leaveCommand = (given: string, studyName: string, { data }: UserOptions): Promise<void> =>
  withDatabase(data, async (db) => {
    const [name, study] = [nameOf(given), await studyCalled(db, studyName)];
    await removeMember(db, study.id, name);
    await auditCommand(db, 'Remove a member', name, study);
    print(`Removed ${name} from "${study.document.name}".`);
  });

export async function tokenCommand(given: string, label: string, { data, days, write }: TokenOptions): Promise<void> {
  if (!/^(\d+|never)$/.test(days)) throw new InputError('--days takes a whole number, or "never".');
  const wanted = { label, readOnly: !write, days: days === 'never' ? null : Number(days) };
  const [name, request] = [nameOf(given), checked(tokenRequestSchema, wanted, 'The token')];
  await withDatabase(data, async (db) => {
    if ((await requireUser(db, name)).disabled)
      throw new InputError(`"${name}" is disabled. Enable it with: wayside user change ${name} --enable`);
    const token = await makeToken(db, name, request);
    await auditCommand(db, 'Make a token for a script or a GIS', `${name}: ${tokenText(token)}`);
    printError('Keep this token now. It cannot be shown again.');
    print(token.secret);
  });
}

export const revokeCommand = (given: string, label: string, { data }: UserOptions): Promise<void> =>
  withDatabase(data, async (db) => {
    const { name } = await requireUser(db, nameOf(given));
    const tokens = (await listTokens(db, name)).filter((token) => token.label === label);
    if (tokens.length === 0) throw new InputError(`${name} has no token "${label}". "wayside user list" shows them.`);
    for (const { id } of tokens) await deleteCredential(db, name, id);
    await auditCommand(db, 'Revoke a token', `${name}: ${label}`);
    print(`Revoked ${count(tokens.length, 'token')}.`);
  });
