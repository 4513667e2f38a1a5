// Writes the references that come from the code: npm run docs. A test fails if one is stale.
import { writeFileSync } from 'node:fs';
import { conformancePage, PAGE_URL } from '../conformance/page.ts';
import { references } from './references.ts';

writeFileSync(PAGE_URL, conformancePage());
for (const [file, text] of await references()) writeFileSync(file, text);
