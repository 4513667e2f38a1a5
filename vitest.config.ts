import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    globalSetup: './test/support/temporary-folder.ts',
    maxWorkers: 2,
    // Loading the service takes seconds, so each worker does it once rather than for every file.
    isolate: false,
    reporters: ['./test/support/skipped-reporter.ts', 'default'],
  },
});
