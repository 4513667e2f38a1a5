import { defineConfig } from 'vite';

// A build of its own, so that it shares no script with the workbench, and runs under any path.
export default defineConfig({
  root: import.meta.dirname,
  base: './',
  publicDir: false,
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  build: {
    outDir: '../../dist/resident',
    emptyOutDir: true,
    license: { fileName: 'assets/licenses.md' },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
  },
  worker: { format: 'es' },
});
