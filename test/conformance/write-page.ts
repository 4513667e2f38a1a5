import { writeFileSync } from 'node:fs';
import { conformancePage, PAGE_URL } from './page.ts';

writeFileSync(PAGE_URL, conformancePage());
