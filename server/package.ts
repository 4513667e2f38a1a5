import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const parent = fileURLToPath(new URL('..', import.meta.url));

/** The folder that holds package.json, whether this file runs from the source or from dist/. */
export const PACKAGE_ROOT: string = existsSync(path.join(parent, 'package.json')) ? parent : path.dirname(parent);

export const VERSION: string = (
  JSON.parse(readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string }
).version;

/** Worker threads and the page always run from the build. */
export const builtPath = (relative: string): string => path.join(PACKAGE_ROOT, 'dist', relative);
