import { runTool, setUp } from './setup.js';

setUp();
process.exitCode = runTool('vitest', 'vitest', 'run', ...process.argv.slice(2));
