import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { buildApp } from '../http/app.ts';
import { isLoopback } from '../http/loopback-guard.ts';
import { InputError } from '../input-error.ts';
import { ensureSample } from '../service/import-study.ts';
import { openService } from '../service/service.ts';
import { databaseLocation } from './database.ts';
import { print, printError } from './terminal.ts';

export interface ServeOptions {
  port: number;
  host: string;
  data: string;
  sample: boolean;
  auth?: boolean;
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

export async function serveCommand({ port, host, data, sample, auth }: ServeOptions): Promise<void> {
  if (auth)
    throw new InputError('This version has no login. Leave out --auth; Wayside then serves this machine alone.');
  if (!isLoopback(host)) {
    throw new InputError(
      `Wayside will not listen on ${host}: this version has no login, so anyone on the network could read and change every study. Leave out --host, and reach it from another machine through an SSH tunnel.`,
    );
  }
  await requireFreePort(host, port);
  const location = databaseLocation(data);
  const service = await openService(location);
  const app = await buildApp(service, { level: 'warn', stream: process.stderr });
  try {
    const study = sample ? await ensureSample(service, () => printError('Loading the sample study...')) : undefined;
    await app.listen({ port, host }).catch(cannotListen(host, port));
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    const name = host.includes(':') ? `[${host}]` : host;
    const address = `http://${name}:${(app.server.address() as AddressInfo).port}/`;
    print(`Wayside is ready: ${study ? `${address}?study=${study.id}` : address}`);
    print(`Studies are kept in ${'folder' in location ? location.folder : 'PostgreSQL'}. Press Ctrl+C to stop.`);
    await stopped;
  } finally {
    await app.close();
    await service.close();
  }
}
