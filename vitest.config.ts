import { defineConfig } from 'vitest/config';

const QUICK_START = `--import=${new URL('test/support/quick-start.js', import.meta.url).href}`;

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    globalSetup: './test/support/temporary-folder.ts',
    maxWorkers: 2,
    execArgv: [QUICK_START],
    env: { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${QUICK_START}` },
    // Loading the service takes seconds, so each worker does it once rather than for every file.
    isolate: false,
    reporters: ['./test/support/skipped-reporter.ts', 'default'],
  },
});
