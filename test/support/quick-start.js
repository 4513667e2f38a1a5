// Most tests start threads, GDAL or PGlite for a moment. V8 would spend longer optimizing their code than it runs.
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  setFlagsFromString('--wasm-tiering-budget=200000000');
  setFlagsFromString('--interrupt-budget=600000');
}
