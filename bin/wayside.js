#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/server/main.js', import.meta.url);
if (existsSync(built)) {
  const { main } = await import(built.href);
  process.exitCode = await main(process.argv);
} else {
  console.error('Wayside is not built yet. Run "npm run build" in its folder.');
  process.exitCode = 1;
}
