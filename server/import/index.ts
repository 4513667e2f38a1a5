export { inspectFile } from './inspect-file.ts';
export { readJsonFile } from './json.ts';
export { MAX_FEATURES, MAX_FILE_BYTES, MAX_JSON_BYTES, MAX_UNPACKED_BYTES, MAX_VERTICES } from './limits.ts';
export { readLayer } from './read-layer.ts';
export * from './types.ts';
