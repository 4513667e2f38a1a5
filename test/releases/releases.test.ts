// Every release's fixtures, against this code. They are never made again: they stand for what users have kept.
import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { signIn } from '../support/accounts.ts';
import { formOf } from '../support/api.ts';
import { wayside } from '../support/cli.ts';
import { onEachDatabase } from '../support/databases.ts';
import { freshServerDatabase, queryAt } from '../support/postgres.ts';
import { useScratch } from '../support/scratch.ts';
import { startServer, useServer } from '../support/server.ts';
import { essence, fixture, readPacked, RELEASES, unpackFolder } from './fixtures.ts';
import { apiLines, demandLines, otherLines } from './surface.ts';

const missingFrom = (now, then) => [...new Set(then)].filter((line) => !now.has(line));

it('has a release to hold to', () => expect(RELEASES).toContain('0.1.0'));

describe.each(RELEASES)('release %s', (version) => {
  const scratch = useScratch();
  const server = useServer();
  const text = (name) => readFileSync(fixture(version, name), 'utf8');
  const answersOf = (database) => JSON.parse(readPacked(fixture(version, `${database}-answers.json.br`)));

  it('keeps its routes, parameters, study keys and answers, and asks for no more', async () => {
    const [then, now] = [JSON.parse(text('openapi.json')), await server.api.get('/openapi.json')];
    const old = apiLines(then);
    expect(old.length).toBeGreaterThan(2000);
    expect(missingFrom(new Set(apiLines(now)), old)).toEqual([]);
    const places = new Set(old.map((line) => line.split(': ')[0]));
    const added = missingFrom(new Set(demandLines(then)), demandLines(now));
    expect(added.filter((line) => places.has(line.split(' needs ')[0].replaceAll('.[]', '[]')))).toEqual([]);
  });

  it('keeps its commands, flags, exports and columns', () => {
    expect(missingFrom(new Set(otherLines()), text('surface.txt').trim().split('\n'))).toEqual([]);
  });

  it('has its study file assessed, into the same files and columns', async () => {
    const { code, stderr } = await wayside(['assess', fixture(version, 'study/study.json'), '--out', scratch('out')]);
    expect(code, stderr).toBe(0);
    for (const [file, header] of Object.entries(JSON.parse(text('headers.json'))))
      expect(readFileSync(scratch('out', file), 'utf8').trim().slice(0, header.length)).toBe(header);
  });

  it('has its bundle restored whole', async () => {
    const { id, runs } = await server.api.post(
      '/studies/restore',
      formOf({ 'a.wayside': readFileSync(fixture(version, 'study.wayside')) }),
    );
    const ofRun = Object.entries(answersOf('embedded')).filter(([route]) => route.includes('/alternatives/'));
    expect(ofRun.length).toBeGreaterThan(10);
    for (const [route, answer] of ofRun) {
      const moved = route.replace(/^.*(?=\/alternatives\/)/, `/studies/${id}/runs/${runs[0].id}`);
      expect(essence(route, await server.api.get(moved)), route).toMatchObject(answer);
    }
  });

  onEachDatabase('its database', (database) => {
    it('opens, and gives back all that it held', async () => {
      const fresh =
        database === 'embedded' ? { location: { folder: scratch('data') }, drop() {} } : await freshServerDatabase();
      if (database === 'embedded') unpackFolder(fixture(version, 'embedded.zip.br'), fresh.location.folder);
      else await queryAt(fresh.location.url, readPacked(fixture(version, 'postgresql.sql.br')).toString());
      const { url, close } = await startServer({ fresh, accounts: true });
      onTestFinished(close);
      const api = await signIn(url, 'admin');
      for (const [route, answer] of Object.entries(answersOf(database)))
        expect(essence(route, await api.get(route)), route).toMatchObject(answer);
      const small = (await api.get('/studies')).find(({ name }) => name === 'Small');
      expect((await api.run(small.id)).summary.alternatives[0].totals.byImpact.severe.sites).toBe(1);
    });
  });
});
