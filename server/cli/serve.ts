import { once } from 'node:events';
import { createServer, isIP, type AddressInfo } from 'node:net';
import { hasAdmin } from '../../db/users.ts';
import { buildApp } from '../http/app.ts';
import { isLoopback, needsAccounts } from '../http/loopback-guard.ts';
import { InputError } from '../input-error.ts';
import { ensureSample } from '../service/import-study.ts';
import { openService, type Service } from '../service/service.ts';
import { readSettings } from '../settings.ts';
import { databaseLocation } from './database.ts';
import { untilStopped } from './stopping.ts';
import { print, printError } from './terminal.ts';

export interface ServeOptions {
  port: number;
  host: string;
  data: string;
  sample: boolean;
  auth?: boolean;
  trustProxy?: string;
}

const cannotListen =
  (host: string, port: number) =>
  (error: Error): never => {
    throw new InputError(`Cannot listen on ${host}, port ${port} (${error.message}). Choose another with --port.`);
  };

/** Opening the database can take half a minute, so a taken port is noticed first. */
async function requireFreePort(host: string, port: number): Promise<void> {
  const trial = createServer((socket) => socket.destroy()).listen(port, host);
  await once(trial, 'listening').catch(cannotListen(host, port));
  await once(trial.close(), 'close');
}

function checkProxies(list: string): void {
  for (const entry of list.split(',').map((each) => each.trim())) {
    const [, address = '', bits] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(entry) ?? [];
    const family = isIP(address);
    if (entry === 'loopback' || (family > 0 && Number(bits ?? 0) <= (family === 4 ? 32 : 128))) continue;
    throw new InputError(
      `--trust-proxy cannot take "${entry}". Give addresses or ranges, such as 127.0.0.1,10.0.0.0/8.`,
    );
  }
}

async function printAccounts({ db, databaseKind }: Service, { host, trustProxy }: ServeOptions): Promise<void> {
  const when = databaseKind === 'embedded' ? 'Stop Wayside, and add' : 'Add';
  print(
    (await hasAdmin(db))
      ? 'Accounts are on.'
      : `Accounts are on, and there is none yet. ${when} the first with: wayside user add NAME --role admin`,
  );
  if (!isLoopback(host) && !trustProxy)
    printError('Warning: passwords cross the network in the clear. Put an HTTPS proxy in front, with --trust-proxy.');
}

export async function serveCommand(options: ServeOptions): Promise<void> {
  const { port, host, data, sample, trustProxy } = options;
  const settings = readSettings();
  const accounts = needsAccounts(options);
  if (trustProxy !== undefined) checkProxies(trustProxy);
  await requireFreePort(host, port);
  const location = databaseLocation(data);
  const service = await openService(location, settings);
  const app = await buildApp(service, { accounts, trustProxy });
  try {
    const study = sample ? await ensureSample(service, () => printError('Loading the sample study...')) : undefined;
    await app.listen({ port, host }).catch(cannotListen(host, port));
    const stopped = untilStopped(service);
    const name = host.includes(':') ? `[${host}]` : host;
    const address = `http://${name}:${(app.server.address() as AddressInfo).port}/`;
    if (accounts) await printAccounts(service, options);
    print(`Wayside is ready: ${study ? `${address}?study=${study.id}` : address}`);
    print(`Studies are kept in ${'folder' in location ? location.folder : 'PostgreSQL'}. Press Ctrl+C to stop.`);
    await stopped;
  } finally {
    await app.close();
    await service.close();
  }
}
