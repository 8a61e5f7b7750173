import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf, root } from './manifest.ts';

const RULE = `\n\n${'='.repeat(100)}\n\n`;

const EXAMPLES = `The example data

eu-stocks is EuStockMarkets, from the datasets package of R 4.2.2, which credits Erste Bank AG, Vienna.
Licence: GPL, version 2 or 3.

dem-gbp is dem2gbp, from the R package fGarch 4022.89, by Diethelm Wuertz and others.
Licence: GPL, version 2 or later.`;

/** Credits that a library gives only in the comments of its source, which a bundle drops. */
const PORTED: Readonly<Record<string, string>> = {
  hyparquet: 'Its Snappy decoder is from snappyjs, Copyright (c) 2016 Zhipeng Jia, under the MIT licence.',
  'hyparquet-compressors':
    'Its Brotli decoder is Copyright 2013 Google Inc., under the Apache License 2.0, and Copyright 2015 Devon Govett, under the MIT licence.',
};

/** The folders of the libraries that the files of a bundle come from. */
function librariesOf(files: Iterable<string>): string[] {
  const folder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/;
  return withDependencies([...files].flatMap((file) => folder.exec(file.replaceAll('\\', '/'))?.[0] ?? []));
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
  return [`${name} ${version} (${license})`, ...texts, PORTED[name] ?? []].flat().join('\n\n');
}

/** Libraries with the same terms, such as the parts of d3, share one copy of them. */
function grouped(notices: readonly string[]): string[] {
  const titles = new Map<string, string[]>();
  for (const notice of notices) {
    const [title, ...lines] = notice.split('\n');
    const terms = lines.join('\n');
    titles.set(terms, [...(titles.get(terms) ?? []), title]);
  }
  return [...titles].map(([terms, names]) => `${names.join('\n')}\n${terms}`);
}

/** The SPDX names of the licences of the libraries in a bundle, from the absolute paths of its source files. */
export function licencesOf(files: Iterable<string>): string[] {
  return [...new Set(librariesOf(files).flatMap((folder) => spdxNames(manifestOf(folder).license)))];
}

export function spdxNames(expression: string): string[] {
  return expression.replace(/[()]/g, '').split(/ (?:AND|OR) /);
}

/** The terms of logvol, of the example data and of each library in a bundle. */
export function noticesOf(files: Iterable<string>): string {
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');
  const parts = [
    `logvol\n\n${read('LICENSE')}`,
    `${EXAMPLES}\n\n${read('packages/datasets/COPYING')}`,
    ...grouped(librariesOf(files).map(noticeOf).sort()),
  ];
  return `${parts.join(RULE)}\n`;
}
