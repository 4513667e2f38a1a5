import { sql, type Migration } from 'kysely';
import { statements as studiesAndRuns } from './001-studies-and-runs.ts';
import { statements as accountsAndReview } from './002-accounts-and-review.ts';
import { statements as publications } from './003-publications.ts';
import { statements as stretches } from './004-stretches.ts';

const forwardOnly = (statements: readonly string[]): Migration => ({
  async up(db) {
    for (const statement of statements) await sql.raw(statement).execute(db);
  },
});

/** A released migration never changes. Add the next one here. */
export const MIGRATIONS: Record<string, Migration> = {
  '001-studies-and-runs': forwardOnly(studiesAndRuns),
  '002-accounts-and-review': forwardOnly(accountsAndReview),
  '003-publications': forwardOnly(publications),
  '004-stretches': forwardOnly(stretches),
};
