import { expect, it, onTestFinished } from 'vitest';
import { PASSWORD, signIn } from '../support/accounts.ts';
import { apiAt } from '../support/api.ts';
import { pointedAt, serveProcess, wayside } from '../support/cli.ts';
import { freshDatabase } from '../support/databases.ts';
import { describeWith } from '../support/needs.ts';
import { smallStudy } from '../support/small-study.ts';

// The embedded database takes one process at a time, and seconds to open for each command.
describeWith('postgres', 'wayside user', () => {
  it('gives a service that started with no account its first admin, and then the rest', async () => {
    const { location, drop } = await freshDatabase('postgresql');
    const service = await serveProcess(location, { flags: ['--auth', '--no-sample'] });
    onTestFinished(() => service.stop().then(drop));
    const user = (args, input = '') => wayside(['user', ...args], pointedAt(location)[1], input);
    expect(service.output.stdout).toMatch(/there is none yet.*wayside user add/);
    expect((await apiAt(service.url).send('GET', '/studies')).status).toBe(401);

    expect(await user(['add', 'admin'])).toMatchObject({ code: 2, stderr: expect.stringMatching(/No password/) });
    expect(await user(['add', 'Admin'], `${PASSWORD}\r\n`)).toMatchObject({ stdout: 'Added admin, as admin.\n' });
    const admin = await signIn(service.url, 'admin');
    const { id } = await admin.post('/studies', smallStudy().study);

    await user(['add', 'reviewer', '--role', 'reviewer'], PASSWORD);
    expect((await user(['join', 'reviewer', 'Small'])).stdout).toBe('Added reviewer to "Small", as reviewer.\n');
    const token = (await user(['token', 'reviewer', 'QGIS'])).stdout.trim();
    const gis = apiAt(service.url, { authorization: `Bearer ${token}` });
    expect(await gis.get('/studies')).toMatchObject([{ id, role: 'reviewer' }]);
    await user(['change', 'reviewer', '--disable']);
    expect((await gis.send('GET', '/studies')).status).toBe(401);
    expect((await admin.get('/audit'))[0]).toMatchObject({ via: 'command line', detail: 'reviewer: disabled' });
  });
});
