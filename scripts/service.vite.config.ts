// Builds the service. Each thread loads its code anew, and a few files load much sooner than a thousand.
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as { dependencies: object };
const POOLS = readdirSync('server/jobs').filter((name) =>
  /^export default taskRunner/m.test(readFileSync(`server/jobs/${name}`, 'utf8')),
);

export default defineConfig({
  publicDir: false,
  // Turf is built in, without the hundred functions that are not used.
  ssr: { noExternal: true, external: Object.keys(dependencies) },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/server',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: [
        'server/index.ts',
        'server/cli/main.ts',
        'db/embedded-thread.ts',
        ...POOLS.map((name) => `server/jobs/${name}`),
      ],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
