import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react()],
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
  },
  worker: { format: 'es' },
  // For `npx vite --config web/vite.config.ts` beside a running service. The pattern leaves web/api to Vite, and a
  // target given as an object keeps the Host, which the service checks against the Origin.
  server: { proxy: { '^/api/(?!.*\\.ts)': { target: 'http://127.0.0.1:4310' } } },
});
