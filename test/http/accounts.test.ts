import { request } from 'node:http';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { studyChanges } from '../../server/accounts/study-changes.ts';
import { buildApp } from '../../server/http/app.ts';
import { needsAccounts } from '../../server/http/loopback-guard.ts';
import { newUser, PASSWORD, signIn } from '../support/accounts.ts';
import { apiAt, formOf } from '../support/api.ts';
import { useServer } from '../support/server.ts';
import { collection, lineAt, lonLatOf, smallStudy, trackOf } from '../support/small-study.ts';
import { tileAt } from '../support/tiles.ts';

const NO_ID = '00000000-0000-4000-8000-000000000000';

/** Who may call a route, as the manual says it. Written apart from the service's own rules. */
function mayCall(method, route) {
  const members = ['admin', 'analyst', 'reviewer', 'demoted'];
  const is = (pattern) => pattern.test(route);
  if (is(/^\/api\/(health|ready|openapi\.json|sign-in|public\/.*)$/) || is(/^\/public\b/))
    return [...members, 'outsider', 'stranger'];
  if (is(/\{studyId\}\/(audit|publication\/comments)/)) return ['admin', 'analyst'];
  if (is(/\{uploadId\}/) || is(/\{studyId\}\/comments/)) return members;
  if (is(/\{studyId\}/)) return method === 'GET' ? members : ['admin', 'analyst'];
  if (is(/^\/api\/(studies|uploads)/) && method !== 'GET') return ['admin', 'analyst', 'demoted', 'outsider'];
  if (is(/^\/(ogc|api\/(studies|session|sign-out|tokens|crs|passby|catalogue))\b/)) return [...members, 'outsider'];
  return ['admin'];
}

it.each([
  [{ host: '127.0.0.1' }, false],
  [{ host: 'localhost' }, false],
  [{ host: '::1' }, false],
  [{ host: '127.0.0.1', auth: true }, true],
  [{ host: '127.0.0.1', trustProxy: '127.0.0.1' }, true],
  [{ host: '0.0.0.0' }, true],
  [{ host: '::' }, true],
  [{ host: '' }, true],
  [{ host: '127.0.0.1.example' }, true],
])('serving with %j needs accounts: %s', (options, expected) => expect(needsAccounts(options)).toBe(expected));

it('names a removed alternative, and not those that moved up', () => {
  const { study } = smallStudy();
  const two = { ...study, alternatives: [{ name: 'Old', tracks: [] }, ...study.alternatives] };
  expect(studyChanges(two, study)).toEqual(['alternatives / Old: removed {"name":"Old","tracks":[]}']);
});

describe('with accounts', () => {
  const server = useServer({ accounts: true });
  // "demoted" has an analyst's account, and is a reviewer of the study. "outsider" is the analyst of another.
  let admin, analyst, reviewer, demoted, outsider, study, run, at, other;
  const statusOf = async (api, ...call) => (await api.send(...call)).status;
  const bearer = (secret) => apiAt(server.url, { authorization: `Bearer ${secret}` });

  beforeAll(async () => {
    const early = await server.api.send('POST', '/sign-in', { name: 'admin', password: PASSWORD });
    expect([early.status, early.body.message]).toEqual([401, expect.stringContaining('wayside user add')]);

    admin = await newUser(server, 'admin', 'admin');
    analyst = await newUser(server, 'analyst', 'analyst');
    reviewer = await newUser(server, 'reviewer', 'reviewer');
    demoted = await newUser(server, 'demoted', 'analyst');
    outsider = await newUser(server, 'outsider', 'analyst');
    study = await analyst.importStudy(smallStudy());
    at = `/studies/${study.id}`;
    run = await analyst.run(study.id);
    other = await outsider.importStudy(smallStudy());
    for (const name of ['reviewer', 'demoted']) await analyst.put(`${at}/members/${name}`, { role: 'reviewer' });
  });

  it('lets each role, a stranger and a member of another study reach just their own routes', async () => {
    const [z, x, y] = tileAt(lonLatOf(1000, 60), 14);
    const values = {
      ...{ z, x, y, runId: run.id, runNumber: 1, alternativeId: 'build', uploadId: study.layers[0].uploadId },
      ...{ studyId: study.id, layer: 'receivers', featureId: 1, name: 'receivers.csv' },
    };
    const callers = { admin, analyst, reviewer, demoted, outsider, stranger: { cookie: 'wayside=made-up' } };
    const { paths } = await server.api.get('/openapi.json');
    const served = new Set();
    const wrong = [];
    for (const [route, operations] of Object.entries<object>(paths)) {
      for (const [method, { security }] of Object.entries(operations).map(([m, o]) => [m.toUpperCase(), o])) {
        const allowed = mayCall(method, route);
        expect(security.length === 0, `${method} ${route}`).toBe(allowed.includes('stranger'));
        const query = route.includes('/comparison') ? '?sides=build,build:unmitigated' : '';
        const url = server.url + route.replace(/\{(\w+)\}/g, (_, key) => values[key] ?? NO_ID) + query;
        for (const [who, { cookie }] of Object.entries(callers)) {
          // A body that cannot be parsed is refused after the guard, so whoever is let in changes nothing.
          const init = method === 'GET' ? {} : { body: '{' };
          const headers = { cookie, 'content-type': 'application/json' };
          // A report takes long to write, so those who may have it ask for one of no run.
          const isSlow = /report|map-book|site$/.test(route) && allowed.includes(who);
          const response = await fetch(isSlow ? `${url.replace(run.id, NO_ID)}?unknown` : url, {
            method,
            headers,
            ...init,
          });
          await response.arrayBuffer();
          const { status } = response;
          if (status === 200 && who === 'reviewer') served.add(route.replace(/.*\}\/(?=[a-z])/, ''));
          const expected = allowed.includes(who) ? [200, 400, 404] : [who === 'stranger' ? 401 : 403];
          if (!expected.includes(status)) wrong.push(`${who}: ${method} ${route} gave ${status}`);
        }
      }
    }
    expect(wrong).toEqual([]);
    expect([...served]).toEqual(
      expect.arrayContaining(['tiles/{z}/{x}/{y}.mvt', 'tiles.json', 'files/{name}', 'bundle', 'items', 'comparison']),
    );
    expect((await analyst.get(at)).revision).toBe(1);
  });

  it('tells a stranger nothing, however the address is spelled, and still gives them the page', async () => {
    const statusAt = async (path, method = 'GET') => (await fetch(server.url + path, { method })).status;
    for (const path of ['/api', '/api/nothing', '/%61pi/studies', `/api${at}/`, '/ogc/', '/ogc/nothing'])
      expect(await statusAt(path), path).toBe(401);
    expect(await statusAt(`/api${at}`, 'HEAD')).toBe(401);
    expect(await statusAt('/api/nothing', 'POST')).toBe(401);
    expect(await statusAt('/')).toBe(200);
  });

  it('keeps a new route from all but admins until it says who may call it', async () => {
    const app = await buildApp(server.service, { accounts: true });
    app.get('/api/new', () => 'hello').get('/new', () => 'hello');
    for (const url of ['/api/new', '/new']) {
      const statusFor = async ({ cookie }) => (await app.inject({ url, headers: { cookie } })).statusCode;
      expect(await Promise.all([admin, analyst, { cookie: '' }].map(statusFor))).toEqual([200, 403, 401]);
    }
    await app.close();
  });

  it('lists only your own studies, with your role in each', async () => {
    const roles = async (api) => Object.fromEntries((await api.get('/studies')).map(({ id, role }) => [id, role]));
    expect(await roles(admin)).toEqual({ [study.id]: 'analyst', [other.id]: 'analyst' });
    expect(await roles(demoted)).toEqual({ [study.id]: 'reviewer' });
    expect(await roles(outsider)).toEqual({ [other.id]: 'analyst' });
    expect((await reviewer.get(at)).role).toBe('reviewer');
    const listed = await fetch(`${server.url}/ogc/collections`, { headers: { cookie: outsider.cookie } });
    expect((await listed.json()).collections).toEqual([]);
  });

  it("keeps one study's files and runs from being reached through another", async () => {
    const [loose] = await analyst.upload({ 'track.geojson': collection([lineAt(-50)]) });
    const before = await server.stored();
    for (const id of [study.layers[0].uploadId, loose.id]) {
      expect(await statusOf(outsider, 'GET', `/uploads/${id}`)).toBe(403);
      expect(await statusOf(outsider, 'POST', `/studies?uploads=${id}`, other.study)).toBe(403);
      expect(await statusOf(outsider, 'PUT', `/studies/${other.id}?revision=1&uploads=${id}`, other.study)).toBe(403);
    }
    expect(await statusOf(reviewer, 'GET', `/uploads/${loose.id}`)).toBe(403);
    expect(await statusOf(analyst, 'GET', `/uploads/${loose.id}`)).toBe(200);
    expect(await server.stored()).toEqual(before);

    // A file's name finds nothing outside the request and the study itself.
    const named = await outsider.post('/studies', other.study);
    expect(named.missingFiles.toSorted()).toEqual(['parcels.geojson', 'track.geojson']);
    for (const route of ['', '/alternatives/build/receivers', '/alternatives/build/tiles/0/0/0.mvt'])
      expect(await statusOf(outsider, 'GET', `/studies/${other.id}/runs/${run.id}${route}`)).toBe(404);
    const comment = { text: 'x', runId: run.id, alternativeId: 'build', receiverId: 'near' };
    expect(await statusOf(outsider, 'POST', `/studies/${other.id}/comments`, comment)).toBe(404);
  });

  it('lets a colleague undo the replacing of a file that neither uploaded alone', async () => {
    const mine = `/studies/${other.id}`;
    const { uploadId } = other.layers.find(({ role }) => role === 'alignment');
    await outsider.post(`${mine}/files?revision=1`, formOf({ 'track.geojson': collection([lineAt(-50)]) }));
    const { layers } = await outsider.put(`${mine}?revision=2&uploads=${uploadId}`, other.study);
    expect(layers.map((layer) => layer.uploadId)).toContain(uploadId);
  });

  it('signs in with a cookie that scripts cannot read, and signs out for good', async () => {
    const { headers, body } = await server.api.send('POST', '/sign-in', { name: ' Reviewer ', password: PASSWORD });
    expect(body).toEqual({ user: { name: 'reviewer', role: 'reviewer' } });
    expect(headers.get('set-cookie')).toMatch(/^wayside=[\w-]{51}; Max-Age=604800; Path=\/; HttpOnly; SameSite=Lax$/);
    const again = await signIn(server.url, 'reviewer');
    expect((await again.send('GET', '/session')).headers.get('cache-control')).toBe('no-store');
    const stored = JSON.stringify([
      await server.query('select * from credentials'),
      await server.query('select * from users'),
    ]);
    expect(stored).toContain('$argon2id$v=19$m=19456,t=2,p=1$');
    for (const secret of [PASSWORD, again.cookie.split('=')[1]]) expect(stored).not.toContain(secret);

    expect(await statusOf(again, 'POST', '/sign-out')).toBe(204);
    expect(await statusOf(again, 'GET', '/session')).toBe(401);
    expect(await statusOf(reviewer, 'GET', '/session')).toBe(200);
  });

  it("refuses another site's page, though it has the cookie, and takes any host name", async () => {
    const statusWith = (more) =>
      new Promise((resolve) => {
        const headers = { cookie: analyst.cookie, ...more };
        request(`${server.url}/api/studies`, { headers }, (response) => resolve(response.resume().statusCode)).end();
      });
    expect(await statusWith({ origin: 'https://elsewhere.example' })).toBe(403);
    expect(await statusWith({ origin: 'https://elsewhere.example', 'x-forwarded-host': 'elsewhere.example' })).toBe(
      403,
    );
    expect(await statusWith({ host: 'wayside.example', origin: 'https://wayside.example' })).toBe(200);
  });

  it('believes a trusted proxy about HTTPS, the host and the client', async () => {
    const app = await buildApp(server.service, { accounts: true, trustProxy: '127.0.0.1' });
    const headers = {
      'x-forwarded-proto': 'https',
      'x-forwarded-host': 'wayside.example',
      'x-forwarded-for': '192.0.2.7',
    };
    const signedIn = await app.inject({
      method: 'POST',
      url: '/api/sign-in',
      headers,
      body: { name: 'admin', password: PASSWORD },
    });
    expect(signedIn.headers['set-cookie']).toContain('; Secure');
    expect((await admin.get('/audit?limit=1'))[0]).toMatchObject({ action: 'Sign in', address: '192.0.2.7' });
    const landing = await app.inject({ url: '/ogc', headers: { ...headers, cookie: admin.cookie } });
    expect(landing.json().links[0].href).toBe('https://wayside.example/ogc');
    await app.close();
  });

  it('stops a run of wrong passwords, even at once, and holds up nobody else', async () => {
    await newUser(server, 'forgetful', 'reviewer');
    const attempt = (name, password) => server.api.send('POST', '/sign-in', { name, password });
    const replies = await Promise.all(Array.from({ length: 12 }, (_, i) => attempt('forgetful', `wrong ${i}`)));
    expect(replies.map(({ status }) => status).toSorted()).toEqual([...Array(10).fill(401), 429, 429]);
    expect((await attempt('forgetful', PASSWORD)).body.message).toMatch(/too many wrong passwords.*10 minutes/);
    expect((await attempt('nobody', PASSWORD)).body).toEqual(replies.find(({ status }) => status === 401).body);
    await signIn(server.url, 'analyst');
  });

  it('gives tokens that read, or change, until they are revoked or expire', async () => {
    const reading = await analyst.post('/tokens', { label: 'QGIS' });
    const writing = await analyst.post('/tokens', { label: 'nightly', readOnly: false, days: null });
    expect(Math.round((Date.parse(reading.expiresAt) - Date.now()) / 86_400_000)).toBe(90);
    expect(await statusOf(bearer(reading.secret), 'GET', at)).toBe(200);
    expect(await statusOf(bearer(reading.secret), 'GET', `/studies/${other.id}`)).toBe(403);
    expect(await statusOf(bearer(reading.secret), 'POST', `${at}/runs`)).toBe(403);
    expect(
      await statusOf(apiAt(server.url, { authorization: `Basic ${btoa(`any:${reading.secret}`)}` }), 'GET', at),
    ).toBe(200);
    expect(await statusOf(apiAt(server.url, { cookie: `wayside=${reading.secret}` }), 'GET', at)).toBe(401);
    expect(await statusOf(bearer(writing.secret), 'POST', '/tokens', { label: 'another' })).toBe(403);
    await bearer(writing.secret).put(`${at}/members/reviewer`, { role: 'reviewer' });
    expect((await analyst.get(`${at}/audit`))[0]).toMatchObject({ userName: 'analyst', via: 'token "nightly"' });

    const listed = await analyst.get('/tokens');
    expect(listed.map(({ label, secret, usedAt }) => [label, secret, Boolean(usedAt)])).toEqual([
      ['nightly', undefined, true],
      ['QGIS', undefined, true],
    ]);
    expect(await statusOf(outsider, 'DELETE', `/tokens/${writing.id}`)).toBe(404);
    expect(await statusOf(analyst, 'DELETE', `/tokens/${writing.id}`)).toBe(204);
    await server.query(`update credentials set expires_at = now() - interval '1 second' where id = '${reading.id}'`);
    for (const { secret } of [reading, writing]) expect(await statusOf(bearer(secret), 'GET', at)).toBe(401);
  });

  it('applies a change of role, membership, password or standing from the next request', async () => {
    const account = { name: 'Leaver@agency.example', role: 'analyst', password: 'un café bien serré' };
    const name = 'leaver@agency.example';
    const change = (body) => admin.send('PATCH', `/users/${name}`, body);
    expect((await admin.send('POST', '/users', { ...account, password: 'short' })).body.message).toMatch(
      /12 characters/,
    );
    expect(await admin.post('/users', account)).toEqual({
      name,
      role: 'analyst',
      disabled: false,
      createdAt: expect.any(String),
    });
    expect(await statusOf(admin, 'POST', '/users', account)).toBe(409);
    let leaver = await signIn(server.url, name, account.password.normalize('NFD'));

    await analyst.put(`${at}/members/${name}`, { role: 'analyst' });
    expect((await leaver.get(at)).role).toBe('analyst');
    await change({ role: 'reviewer' });
    expect(await statusOf(leaver, 'POST', `${at}/runs`)).toBe(403);
    expect(await statusOf(analyst, 'PUT', `${at}/members/${name}`, { role: 'analyst' })).toBe(400);
    await analyst.send('DELETE', `${at}/members/${name}`);
    expect(await statusOf(leaver, 'GET', at)).toBe(403);
    expect(await statusOf(leaver, 'GET', `/uploads/${study.layers[0].uploadId}`)).toBe(403);

    const elsewhere = await signIn(server.url, name, account.password);
    expect(await statusOf(leaver, 'PUT', '/session/password', { current: 'wrong', password: PASSWORD })).toBe(400);
    await leaver.put('/session/password', { current: account.password, password: PASSWORD });
    expect([await statusOf(leaver, 'GET', '/session'), await statusOf(elsewhere, 'GET', '/session')]).toEqual([
      200, 401,
    ]);

    for (const body of [{ password: PASSWORD }, { disabled: true }]) {
      leaver = await signIn(server.url, name);
      const { secret } = await leaver.post('/tokens', { label: 'kept' });
      await change(body);
      for (const api of [leaver, bearer(secret)]) expect(await statusOf(api, 'GET', '/session')).toBe(401);
    }
    expect(await statusOf(server.api, 'POST', '/sign-in', { name, password: PASSWORD })).toBe(401);
    expect((await admin.send('PATCH', '/users/admin', { disabled: true })).body.message).toMatch(/only admin/);
    expect(JSON.stringify(await admin.get('/audit?limit=1000'))).not.toMatch(/night train|café|wayside_/);
  });

  it('logs who created, changed, ran and deleted what, and nothing that was refused or only read', async () => {
    const { body: bundle } = await analyst.send('GET', `${at}/bundle`);
    const copy = await demoted.post('/studies/restore', formOf({ 'copy.wayside': bundle }));
    const its = `/studies/${copy.id}`;
    expect(await demoted.get(`${its}/members`)).toEqual([{ name: 'demoted', role: 'analyst', disabled: false }]);
    trackOf(copy.study).speedMph = 125;
    await demoted.put(`${its}?revision=1`, { ...copy.study, name: '=Slower' });
    expect(await statusOf(demoted, 'PUT', `${its}?revision=1`, copy.study)).toBe(409);
    await demoted.post(`/uploads/${copy.layers[0].uploadId}/preview`, { read: {} });
    await admin.run(copy.id);
    const rows = parse((await demoted.send('GET', `${its}/audit/csv`)).body, { columns: true, bom: true });
    expect(rows.map(({ studyName }) => studyName)).toEqual(["'=Slower", "'=Slower", 'Small']);
    await demoted.send('DELETE', its);

    const entries = (await admin.get(`/audit?studyId=${copy.id}`)).toReversed();
    expect(entries.map(({ userName, studyName, action, detail }) => [userName, studyName, action, detail])).toEqual([
      ['demoted', 'Small', expect.stringContaining('Store a bundle'), ''],
      [
        'demoted',
        '=Slower',
        "Replace a study's document",
        'Revision 2\nname: "Small" → "=Slower"\nalternatives / Build / tracks / main / speedMph: 150 → 125',
      ],
      ['admin', '=Slower', 'Start a run of every alternative', 'Run 2, of revision 2'],
      ['demoted', '=Slower', expect.stringContaining('Delete a study'), ''],
    ]);
    expect(await admin.get(`/audit?studyId=${copy.id}&before=${entries[2].id}&limit=1`)).toEqual([entries[1]]);
    await expect(server.query('delete from audit_log')).rejects.toThrow(/only be added to/);
  });

  it('takes comments on a receiver or a place, with replies, until they are resolved', async () => {
    const on = { runId: run.id, alternativeId: 'build' };
    const comments = `${at}/comments`;
    const first = await reviewer.post(comments, {
      ...on,
      receiverId: 'near',
      text: ' =A "day care", <b>not</b>\na home. ',
    });
    expect(first).toMatchObject({
      number: 1,
      author: 'reviewer',
      runNumber: 1,
      address: '1 Élan St',
      resolvedAt: null,
    });
    expect(first.lat).toBeCloseTo(lonLatOf(1000, 60)[1], 6);
    const places = await Promise.all(
      [1, 2, 3].map(() => demoted.post(comments, { ...on, lon: -89, lat: 40, text: 'Here' })),
    );
    expect(places.map(({ number }) => number).toSorted()).toEqual([2, 3, 4]);

    for (const [body, status, message] of [
      [{ text: 'x' }, 400, /Give receiverId, or else lon and lat/],
      [{ text: 'x', receiverId: 'near', lon: 0, lat: 0 }, 400, /one receiver or one place/],
      [{ text: 'x', receiverId: 'nowhere' }, 404, /no receiver "nowhere"/],
      [{ text: ' ', receiverId: 'near' }, 400, /text is empty/],
      [{ text: 'a\0b', receiverId: 'near' }, 400, /NUL/],
      [{ text: 'x'.repeat(10_001), receiverId: 'near' }, 400, /limit is 10000/],
    ] as const) {
      const reply = await reviewer.send('POST', comments, { ...on, ...body });
      expect([reply.status, reply.body.message]).toEqual([status, expect.stringMatching(message)]);
    }

    const its = `${comments}/${first.id}`;
    expect(await statusOf(demoted, 'POST', `${its}/resolve`)).toBe(403);
    expect(await statusOf(outsider, 'POST', `/studies/${other.id}/comments/${first.id}/resolve`)).toBe(404);
    await analyst.post(`${its}/replies`, { text: 'Now a school.' });
    await analyst.post(`${its}/resolve`);
    expect((await reviewer.post(`${its}/reopen`)).resolvedBy).toBe(null);
    await analyst.post(`${its}/resolve`);
    expect((await reviewer.get(comments))[0]).toMatchObject({
      resolvedBy: 'analyst',
      replies: [{ author: 'analyst' }],
    });
    const [row] = parse((await reviewer.send('GET', `${comments}/csv`)).body, { columns: true, bom: true });
    expect(row).toMatchObject({ status: 'resolved', text: `'=A "day care", <b>not</b>\na home.` });
    expect(row.replies).toMatch(/^\d{4}-\d\d-\d\d, analyst: Now a school\.$/);

    const { body: bundle } = await analyst.send('GET', `${at}/bundle`);
    const copy = await analyst.post('/studies/restore', formOf({ 'copy.wayside': bundle }));
    expect(await analyst.get(`/studies/${copy.id}/comments`)).toEqual([]);
    expect(await statusOf(analyst, 'DELETE', at)).toBe(204);
    expect(await server.query('select from review_replies')).toEqual([]);
  });
});
