import { readdirSync, readFileSync } from 'node:fs';
import { Marked, type Tokens } from 'marked';

// Turns docs/ into pages that the workbench serves, so that the manual can be read with no network. It runs in the build.

const DOCS = new URL('../../docs/', import.meta.url);
const CONTENTS_PAGE = 'README.md';

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** As GitHub makes it, so that one link serves in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

function addressOf(href: string): string {
  return /^\w+:/.test(href) ? href : href.replace(CONTENTS_PAGE, 'index.md').replace(/\.md(?=#|$)/, '.html');
}

const markdown = new Marked({
  walkTokens(token): void {
    if (token.type === 'link') token.href = addressOf(token.href);
  },
  renderer: {
    heading({ depth, text, tokens }): string {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    /** A row that begins with a code, such as a warning's, can be linked to. */
    tablerow({ text }): string {
      const code = /^<td><code>([a-z]+(?:-[a-z]+)+|overload)<\/code><\/td>/.exec(text)?.[1];
      return `<tr${code ? ` id="${code}"` : ''}>${text}</tr>\n`;
    },
  },
});

/** The contents page lists every page under a heading, and that list is the menu. */
function menuOf(current: string): string {
  const text = readFileSync(new URL(CONTENTS_PAGE, DOCS), 'utf8');
  const groups = markdown.lexer(text.slice(text.indexOf('## Contents'))).map((token) => {
    if (token.type === 'heading' && token.depth === 3) return `<h2>${escaped(token.text)}</h2>`;
    const links =
      token.type === 'list'
        ? (token as Tokens.List).items.map((item) => /\[(.*?)\]\((.*?)\)/.exec(item.text) ?? [])
        : [];
    return links
      .map(
        ([, title, file]) =>
          `<a href="${addressOf(file)}"${file === current ? ' aria-current="page"' : ''}>${escaped(title)}</a>`,
      )
      .join('');
  });
  return `<a href="index.html" class="home">The glideguard manual</a>${groups.join('')}`;
}

function pageOf(file: string): string {
  const text = readFileSync(new URL(file, DOCS), 'utf8');
  const body = markdown
    .parse(text, { async: false })
    .replaceAll('<table>', '<div class="table" tabindex="0"><table>')
    .replaceAll('</table>', '</table></div>')
    .replaceAll('<pre>', '<pre tabindex="0">');
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(/^# (.*)/m.exec(text)?.[1] ?? file)} · glideguard</title>
<link rel="icon" href="logo.svg">
<link rel="stylesheet" href="manual.css">
<main>${body}</main>
<nav aria-label="Pages of the manual">${menuOf(file)}</nav>
</html>
`;
}

/** Every file of the manual, by its name under /manual/. */
export function manualFiles(): Map<string, string | Uint8Array> {
  const pages = readdirSync(DOCS).filter((file) => file.endsWith('.md'));
  const images = readdirSync(new URL('images/', DOCS)).map((file) => `images/${file}`);
  return new Map<string, string | Uint8Array>([
    ...pages.map((file) => [addressOf(file), pageOf(file)] as const),
    ...images.map((file) => [file, readFileSync(new URL(file, DOCS))] as const),
    ['manual.css', readFileSync(new URL('manual.css', import.meta.url))],
    ['logo.svg', readFileSync(new URL('../frame/logo.svg', import.meta.url))],
  ]);
}
