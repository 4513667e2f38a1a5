// Most tests start GDAL or PGlite for a moment. V8 would spend longer optimizing their WebAssembly than they run.
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) setFlagsFromString('--wasm-tiering-budget=200000000');
