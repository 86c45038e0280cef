import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { manualFiles } from '../../client/manual/pages.js';
import { WARNINGS } from '../../server/contract/warnings.js';
import { packagePath } from '../../server/package-info.js';
import { keyTable } from './key-table.js';

const files = manualFiles();
const pages = [...files].filter(([name]) => name.endsWith('.html')) as [string, string][];

function isThere(address: string): boolean {
  const [name, anchor] = address.split('#');
  return files.has(name) && (!anchor || String(files.get(name)).includes(` id="${anchor}"`));
}

test('the table of keys is the schema’s. After a change to the schema, run "npm run docs"', () =>
  expect(keyTable()).toMatchFileSnapshot(packagePath('docs', 'keys.md')));

test('every link and picture leads somewhere, every page is in the menu, and every picture is shown', () => {
  const links = pages.flatMap(([name, html]) =>
    [...html.matchAll(/ (?:href|src)="(?!https:)([^"]+)"/g)].map(([, to]) => [name, to.replace(/^#/, `${name}#`)]),
  );
  expect(links.filter(([, to]) => !isThere(to))).toEqual([]);
  expect(
    [...files.keys()].filter(
      (name) => !links.some(([from, to]) => to === name && (from === 'index.html' || !name.endsWith('.html'))),
    ),
  ).toEqual([]);
  const fromReadme = [...readFileSync(packagePath('README.md'), 'utf8').matchAll(/\(docs\/([^)]+)\)/g)];
  expect(
    fromReadme.map(([, to]) => to.replace('README', 'index').replace('.md', '.html')).filter((to) => !isThere(to)),
  ).toEqual([]);
});

test('the workbench links only to headings that exist, and each warning to its own row', () => {
  const sources = readdirSync(packagePath('client'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.tsx'),
  );
  const named = sources.flatMap((name) =>
    [...readFileSync(packagePath('client', name), 'utf8').matchAll(/\b(?:manual|page)="([^"]+)"/g)].map(
      ([, page]) => page,
    ),
  );
  expect(named.length).toBeGreaterThan(10);
  const wanted = [...named, ...Object.keys(WARNINGS).map((code) => `warnings#${code}`)];
  expect(wanted.filter((page) => !isThere(page.replace(/(?=#)|$/, '.html')))).toEqual([]);
});
