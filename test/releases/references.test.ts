import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { program } from '../../server/cli/main.ts';
import { ROOT } from '../support/needs.ts';
import { references } from './references.ts';

const read = (file) => readFileSync(path.resolve(ROOT, file), 'utf8');

it('the OpenAPI document and the JSON Schema are current; `npm run docs` writes them', async () => {
  for (const [file, text] of await references()) expect(read(file), file).toBe(text);
});

it('the command line’s page names every command', () => {
  const page = read('docs/command-line.md');
  expect(
    program()
      .commands.map((each) => each.name())
      .filter((name) => !page.includes(`\`wayside ${name}`)),
  ).toEqual([]);
});

it('every link between pages leads to a file and a heading', () => {
  const docs = readdirSync(path.join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const slug = (heading) =>
    heading
      .replace(/^#+ /, '')
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = ['README.md', 'NOTICES.md', ...docs.map((name) => path.join('docs', name))].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = path.resolve(ROOT, file ? path.join(path.dirname(page), file) : page);
      const isSound =
        existsSync(target) &&
        (!anchor ||
          read(target)
            .match(/^#+ .*$/gm)
            .map(slug)
            .includes(anchor));
      return isSound ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

it('the notices name every dependency whose licence asks for more than credit', () => {
  const plain = /^\(?(MIT|ISC|BSD-3-Clause|Apache-2\.0|BlueOak-1\.0\.0|BSL-1\.0|Unlicense)($| OR )/;
  const others = Object.entries(JSON.parse(read('package-lock.json')).packages)
    .filter(([folder, { dev, license }]) => folder && !dev && !plain.test(license))
    .map(([folder]) => folder.split('node_modules/').at(-1));
  expect(others).toContain('gdal3.js');
  expect(others.filter((name) => !read('NOTICES.md').includes(`\`${name}\``))).toEqual([]);
});
