import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function queryAt(url, statement) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  return (await client.query(statement).finally(() => client.end())).rows;
}

/** A new database on a server. */
export async function freshServerDatabase(server = process.env.TEST_DATABASE_URL) {
  const name = `wayside_test_${randomUUID().replaceAll('-', '')}`;
  await queryAt(server, `create database ${name}`);
  const url = new URL(server);
  url.pathname = name;
  return { location: { url: url.href }, drop: () => queryAt(server, `drop database ${name} with (force)`) };
}
