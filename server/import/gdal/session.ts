import path from 'node:path';
import { InputError } from '../../input-error.ts';
import { discardRuntime, loadRuntime, type GdalModule, type Runtime } from './runtime.ts';

/** GDAL declined its input. The caller knows which file that was, and words the message. */
export class GdalError extends Error {}

type Argument = number | string | readonly string[];

export const FOLDER = '/session';

/** One synchronous piece of work, with scratch files and memory that are released at its end. */
export class Session {
  readonly module: GdalModule;
  readonly warnings: string[];
  /** An error of ours has unwound GDAL's stack, which leaves its memory in no known state. */
  interrupted = false;
  private readonly errors: string[];
  private readonly cleanups: (() => void)[] = [];

  constructor({ module, errors, warnings }: Runtime) {
    this.module = module;
    this.errors = errors;
    this.warnings = warnings;
    this.forgetMessages();
    module.FS.mkdir(FOLDER);
  }

  /** Calls a C function. A string is passed as `char*` and a list as `char**`. */
  call(name: string, ...values: Argument[]): number {
    const numbers = values.map((value) => this.toC(value));
    return this.module.ccall(name, 'number', Array<'number'>(numbers.length).fill('number'), numbers);
  }

  /** Calls a C function that returns a handle, and has `release` free it at the end. */
  acquire(name: string, release: string, ...values: Argument[]): number {
    const handle = this.call(name, ...values);
    if (!handle) throw this.error();
    this.cleanups.push(() => this.call(release, handle));
    return handle;
  }

  allocate(data: NodeJS.TypedArray): number {
    const pointer = this.acquire('malloc', 'free', Math.max(data.byteLength, 1)) >>> 0;
    this.module.HEAPU8.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), pointer);
    return pointer;
  }

  /** Copies out a string that GDAL allocated, and frees it. */
  takeString(pointer: number): string {
    if (!pointer) throw this.error();
    const text = this.module.UTF8ToString(pointer >>> 0);
    this.module._free(pointer);
    return text;
  }

  /** Sets GDAL's configuration options until the end. */
  configure(options: Record<string, string>): void {
    for (const [key, value] of Object.entries(options)) {
      const name = this.toC(key);
      this.call('CPLSetConfigOption', name, value);
      this.cleanups.push(() => this.call('CPLSetConfigOption', name, 0));
    }
  }

  /** Hands what GDAL writes to a file to `receive`, in place of storing it. */
  pipeFile(name: string, receive: (bytes: Buffer) => void): void {
    this.writeFile(name, new Uint8Array());
    const { node } = this.module.FS.lookupPath(`${FOLDER}/${name}`);
    node.stream_ops = {
      ...node.stream_ops,
      write: (_stream, heap, offset, length) => {
        this.interrupted = true;
        receive(Buffer.from(new Uint8Array(heap.buffer, offset >>> 0, length)));
        this.interrupted = false;
        return length;
      },
    };
  }

  writeFile(name: string, bytes: Uint8Array): void {
    this.module.FS.mkdirTree(path.posix.dirname(`${FOLDER}/${name}`));
    this.module.FS.writeFile(`${FOLDER}/${name}`, bytes, { canOwn: true });
  }

  takeFile(name: string): Buffer {
    const bytes = this.module.FS.readFile(`${FOLDER}/${name}`);
    this.module.FS.unlink(`${FOLDER}/${name}`);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  forgetMessages(): void {
    this.errors.length = 0;
    this.warnings.length = 0;
  }

  /** GDAL reports a damaged record and carries on with a null shape; we stop. */
  throwIfErrors(): void {
    if (this.errors.length > 0) throw this.error();
  }

  error(): GdalError {
    const first = this.errors[0]?.replace(/^ERROR \d+: /, '').replaceAll(`${FOLDER}/`, '');
    return new GdalError(first?.slice(0, 200).trim() || 'no reason was given');
  }

  end(): void {
    for (const cleanup of this.cleanups.reverse()) cleanup();
    this.remove(FOLDER);
  }

  private remove(name: string): void {
    const { FS } = this.module;
    if (!FS.isDir(FS.lookupPath(name).node.mode)) return FS.unlink(name);
    for (const inner of FS.readdir(name)) if (inner !== '.' && inner !== '..') this.remove(`${name}/${inner}`);
    FS.rmdir(name);
  }

  private toC(value: Argument): number {
    if (typeof value === 'number') return value;
    if (typeof value === 'string') return this.allocate(Buffer.from(`${value}\0`));
    return this.allocate(Uint32Array.from([...value.map((item) => this.toC(item)), 0]));
  }
}

/** Runs `work`, starting GDAL if need be. `explain` turns GDAL's reason for failing into a message for the user. */
export async function withGdal<T>(work: (gdal: Session) => T, explain: (reason: string) => string): Promise<T> {
  let loading = loadRuntime();
  let runtime = await loading;
  // Another read may crash the instance while this one waits for it.
  while (loading !== loadRuntime()) runtime = await (loading = loadRuntime());
  const gdal = new Session(runtime);
  try {
    const result = work(gdal);
    gdal.end();
    return result;
  } catch (error) {
    if (error instanceof GdalError || error instanceof InputError) {
      if (gdal.interrupted) discardRuntime();
      else gdal.end();
      throw error instanceof GdalError ? new InputError(explain(error.message)) : error;
    }
    discardRuntime();
    // A trap arrives as a RuntimeError, and an uncaught C++ exception as a number.
    const crashed = !(error instanceof Error) || error.name === 'RuntimeError';
    throw crashed ? new InputError(explain('the reader stopped on it')) : error;
  }
}
