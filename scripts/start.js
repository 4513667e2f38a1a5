import { setUp } from './setup.js';

setUp();
const { main } = await import('../dist/server/main.js');
const [node, script, ...flags] = process.argv;
process.exitCode = await main([node, script, 'serve', ...flags]);
