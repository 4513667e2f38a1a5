import { randomUUID } from 'node:crypto';
import pg from 'pg';

async function administer(statement) {
  const client = new pg.Client({ connectionString: process.env.TEST_DATABASE_URL });
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

/** A new database on the server of TEST_DATABASE_URL. */
export async function freshServerDatabase() {
  const name = `wayside_test_${randomUUID().replaceAll('-', '')}`;
  await administer(`create database ${name}`);
  const url = new URL(process.env.TEST_DATABASE_URL);
  url.pathname = name;
  return { location: { url: url.href }, drop: () => administer(`drop database ${name} with (force)`) };
}
