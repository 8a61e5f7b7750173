import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const isGenerated = (name: string): boolean =>
  name.startsWith('.') || ['node_modules', 'dist'].includes(name);

function pagesUnder(folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return isGenerated(entry.name) ? [] : pagesUnder(path);
    return path.endsWith('.md') ? [path] : [];
  });
}

const prose = (page: string): string =>
  readFileSync(join(root, page), 'utf8').replace(/^ *```.*?^ *```/gms, '');

/** The anchors that GitHub gives a page's headings. A repeated one is numbered from its second use. */
function anchors(page: string): string[] {
  const slugs = [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function relativeLinks(page: string): string[] {
  const links = prose(page)
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, link]) => link).filter((link) => !/^[a-z]+:/.test(link));
}

function resolves(page: string, link: string): boolean {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path === '' ? page : join(dirname(page), path);
  if (!existsSync(join(root, target))) return false;
  return anchor === undefined || !target.endsWith('.md') || anchors(target).includes(anchor);
}

describe('relative links in Markdown files', () => {
  it('lead to a file, and to a heading where they name one', () => {
    const links = pagesUnder('').flatMap((page) => relativeLinks(page).map((link) => ({ page, link })));
    expect(links).toContainEqual({ page: join('docs', 'zeros.md'), link: 'log-garch.md' });
    expect(links.filter(({ page, link }) => !resolves(page, link))).toEqual([]);
  });

  it('lead from the index to every page of the manual', () => {
    const index = join('docs', 'README.md');
    const listed = [index, ...relativeLinks(index).map((link) => join('docs', link))];
    expect(pagesUnder('docs').filter((page) => !listed.includes(page))).toEqual([]);
  });

  it.each(['absent.md', 'zeros.md#absent', '#absent'])('count %s as broken', (link) => {
    expect(resolves('docs/zeros.md', link)).toBe(false);
  });
});
