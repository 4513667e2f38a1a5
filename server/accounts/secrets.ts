import { createHash, randomBytes } from 'node:crypto';
import { InputError } from '../input-error.ts';
import { LONGEST_PASSWORD, SHORTEST_PASSWORD } from './schemas.ts';

/** Argon2id is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

// A native module, loaded late: a laptop that forbids it can still run Wayside without accounts.
const argon2 = (): Promise<typeof import('@node-rs/argon2')> => import('@node-rs/argon2');

/** Keyboards differ in how they compose an accent. */
const normal = (password: string): string => password.normalize('NFKC');

export function checkPassword(name: string, password: string): void {
  const characters = [...normal(password).toLowerCase()];
  if (characters.length < SHORTEST_PASSWORD)
    throw new InputError(
      `The password is too short. Use ${SHORTEST_PASSWORD} characters or more, such as a few words.`,
    );
  if (password.length > LONGEST_PASSWORD)
    throw new InputError(`The password is too long. Use ${LONGEST_PASSWORD} characters or fewer.`);
  if (new Set(characters).size < 5 || characters.join('') === name)
    throw new InputError('The password is too easy to guess. Use a few unrelated words.');
}

export const hashPassword = async (password: string): Promise<string> => (await argon2()).hash(normal(password), COST);

/** With no hash it takes as long to say no, so that the time does not tell which names exist. */
export async function isPassword(hash: string | undefined, password: string): Promise<boolean> {
  if (hash) return (await argon2()).verify(hash, normal(password));
  await hashPassword(password);
  return false;
}

/** The prefix lets a scanner of leaked secrets recognize one. */
export const newSecret = (): string => `wayside_${randomBytes(32).toString('base64url')}`;

/** 256 random bits need no slow hash. */
export const hashSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex');
