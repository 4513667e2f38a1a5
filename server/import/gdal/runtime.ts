import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/**
 * GDAL's C functions, called directly: the wrappers of gdal3.js try every driver on a file and mount its folder.
 * Nothing is mounted here, so GDAL sees only the bytes that we copy into its memory.
 */
export interface GdalModule {
  ccall(name: string, returns: 'number', types: 'number'[], values: number[]): number;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  UTF8ToString(pointer: number): string;
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  HEAPF64: Float64Array;
  FS: {
    mkdir(folder: string): void;
    mkdirTree(folder: string): void;
    isDir(mode: number): boolean;
    lookupPath(path: string): { node: FileNode };
    rmdir(folder: string): void;
    readdir(folder: string): string[];
    unlink(file: string): void;
    readFile(file: string): Uint8Array;
    writeFile(file: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
  };
}

interface FileNode {
  mode: number;
  stream_ops: { write(stream: unknown, heap: Int8Array, offset: number, length: number): number };
}

export interface Runtime {
  module: GdalModule;
  /** What GDAL has reported since the last session began. */
  errors: string[];
  warnings: string[];
}

const require = createRequire(import.meta.url);
const MAX_MESSAGES = 100;
let runtime: Promise<Runtime> | undefined;

async function start(): Promise<Runtime> {
  const script = require.resolve('gdal3.js/dist/package/gdal3.node.js');
  const folder = path.dirname(script);
  // The package keeps one instance for each load; a load of our own shares no mounts or settings with other users.
  const cached = require.cache[script];
  delete require.cache[script];
  const init = require(script) as (config: object) => Promise<{ Module: GdalModule }>;
  if (cached) require.cache[script] = cached;
  else delete require.cache[script];

  const [errors, warnings]: string[][] = [[], []];
  const config = {
    path: folder,
    env: { CPL_MAX_ERROR_REPORTS: '-1', OSR_WKT_FORMAT: 'WKT2_2019', PG_USE_COPY: 'YES', PROJ_NETWORK: 'OFF' },
    logHandler: (): void => {},
    errorHandler(message: string): void {
      const list = message.startsWith('ERROR') ? errors : warnings;
      if (list.length < MAX_MESSAGES) list.push(message);
    },
  };
  const { Module } = await withAbsoluteReads(folder, () => init(config));
  return { module: Module, errors, warnings };
}

/**
 * gdal3.js puts "./" before the path of its data file, and on Windows no relative path reaches another drive.
 * It reads the file before `init` returns, so no other code sees the correction.
 */
function withAbsoluteReads<T>(folder: string, init: () => T): T {
  const original = fs.readFileSync;
  fs.readFileSync = ((file, options) =>
    original(
      typeof file === 'string' && file.startsWith(`./${folder}`) ? file.slice(2) : file,
      options,
    )) as typeof original;
  try {
    return init();
  } finally {
    fs.readFileSync = original;
  }
}

export function loadRuntime(): Promise<Runtime> {
  runtime ??= start().catch((error: unknown) => {
    discardRuntime();
    throw error;
  });
  return runtime;
}

/** After a crash the WebAssembly memory cannot be trusted, so the next file gets a new instance. */
export function discardRuntime(): void {
  runtime = undefined;
}
