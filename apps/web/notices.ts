import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const RULE = `\n\n${'='.repeat(100)}\n\n`;

const EXAMPLES = `The example data

eu-stocks is EuStockMarkets, from the datasets package of R 4.2.2, which credits Erste Bank AG, Vienna.
Licence: GPL, version 2 or 3.

dem-gbp is dem2gbp, from the R package fGarch 4022.89, by Diethelm Wuertz and others.
Licence: GPL, version 2 or later.`;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** A library's published file may hold copies of its dependencies, so they count too. pnpm links them beside it. */
function withDependencies(folders: Iterable<string>): string[] {
  const all = new Set(folders);
  for (const folder of all) {
    const { name, dependencies = {} } = manifestOf(folder);
    const beside = Object.keys(dependencies).map((other) => join(folder.slice(0, -name.length), other));
    for (const path of beside) if (existsSync(path)) all.add(realpathSync(path));
  }
  return [...all];
}

function noticeOf(folder: string): string {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Libraries with the same terms, such as the many parts of stdlib, share one copy of them. */
function grouped(notices: readonly string[]): string[] {
  const titles = new Map<string, string[]>();
  for (const notice of notices) {
    const [title, ...lines] = notice.split('\n');
    const terms = lines.join('\n');
    titles.set(terms, [...(titles.get(terms) ?? []), title]);
  }
  return [...titles].map(([terms, names]) => `${names.join('\n')}\n${terms}`);
}

/**
 * Writes licences.txt: the terms of logvol, of the example data and of each bundled library. The worker is a build of
 * its own, so it takes `collect`, and the page takes both.
 */
export function notices(root: string): { collect: () => Plugin; emit: Plugin } {
  const folders = new Set<string>();
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');
  return {
    collect: () => ({
      name: 'collect-notices',
      renderChunk(_code, { moduleIds }) {
        for (const id of moduleIds) {
          const [folder] = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/')) ?? [];
          if (folder) folders.add(folder);
        }
      },
    }),
    emit: {
      name: 'emit-notices',
      generateBundle() {
        const parts = [
          `logvol\n\n${read('LICENSE')}`,
          `${EXAMPLES}\n\n${read('packages/datasets/COPYING')}`,
          ...grouped(withDependencies(folders).map(noticeOf).sort()),
        ];
        // The byte order mark tells a browser the encoding, whatever the server says.
        this.emitFile({ type: 'asset', fileName: 'licences.txt', source: `\uFEFF${parts.join(RULE)}\n` });
      },
    },
  };
}
