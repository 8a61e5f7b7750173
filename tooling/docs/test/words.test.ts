import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const read = (page) => readFileSync(join(root, page), 'utf8');
const readmes = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}/README.md`);

const forContributors = ['architecture.md', 'contributing.md', 'releasing.md'];
const manual = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md') && !forContributors.includes(name))
    .map((name) => `docs/${name}`),
];
const pages = [...manual, ...readmes('packages'), ...readmes('apps')];

/** Released names, such as the key `field`, stand in code, and are not the manual's own words. */
const prose = (text) =>
  text
    .replace(/^ *```.*?^ *```/gms, '')
    .replace(/`[^`\n]*`/g, '')
    .replace(/\s+/g, ' ');

const avoided = /\b(laws?|mend(s|ed|ing)?|fields?|floors?|moving windows?|no longer)\b/gi;
const avoidedIn = (text) => prose(text).match(avoided) ?? [];

/** The pages that describe files or matrices. Elsewhere a row would be an observation. */
const withRows = [
  'docs/realised-measures.md',
  'docs/batch.md',
  'docs/command-line.md',
  'docs/data-sources.md',
  'docs/electricity.md',
  'docs/errors.md',
  'docs/files.md',
  'docs/formulas.md',
  'docs/papers.md',
  'docs/performance.md',
  'docs/saved-models.md',
  'docs/scoring.md',
  'docs/web.md',
  'packages/io/README.md',
  'packages/linalg/README.md',
];

describe('the words of the manual', () => {
  it('say distribution, fix, candidate models, layer and rolling window', () => {
    expect(
      [...pages, ...forContributors.map((name) => `docs/${name}`)].flatMap((page) =>
        avoidedIn(read(page)).map((word) => `${page}: ${word}`),
      ),
    ).toEqual([]);
  });

  it('are checked in prose, and not in code or inside other words', () => {
    expect(avoidedIn('The Law of a moving\nwindow mends `field`, a flaw.')).toEqual([
      'Law',
      'moving window',
      'mends',
    ]);
  });

  it('keep "row" for files', () => {
    const others = pages.filter((page) => !withRows.includes(page));
    expect(others.filter((page) => /\brows?\b/i.test(prose(read(page))))).toEqual([]);
  });

  it.each([
    [
      'README.md',
      ['VaR', 'ES', 'conditional variance', 'rolling window', 'exogenous regressor', 'annualised'],
    ],
    ['docs/forecasts.md', ['VaR', 'ES', 'conditional variance', 'innovation distribution', 'annualised']],
    ['docs/backtests.md', ['VaR', 'ES', 'rolling window']],
    ['docs/choosing-a-model.md', ['candidate models', 'rolling window']],
    ['docs/garch.md', ['conditional variance', 'innovation distribution', 'exogenous regressor']],
    ['docs/log-garch.md', ['conditional variance', 'innovation distribution', 'exogenous regressor']],
  ])('let a search find %s', (page, terms) => {
    expect(terms.filter((term) => !prose(read(page)).includes(term))).toEqual([]);
  });
});

describe('the examples of the manual', () => {
  it('import from the package that the README installs', () => {
    const sources = manual.flatMap((page) => [...read(page).matchAll(/ from '([^']+)';$/gm)]);
    expect(new Set(sources.map(([, source]) => source))).toEqual(new Set(['logvol', 'logvol/batch']));
  });
});
