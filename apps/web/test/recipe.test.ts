import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shellWord } from '@logvol/core/internal/options';
import { example, jobData, readSeries, runJob, multivariateData } from '@logvol/toolkit';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { commandOf, typeScriptOf } from '../src/recipe';
import { inShell } from '../../cli/test/in-shell';

const awkward = [`it's "$HOME" \`id\` \\ !*`, '<b>x</b>, y: 1+1', '-v', '__proto__', 'red\u001b[0m'];
const file = `-my prices (it's $1).csv`;
const stocks = 'example:eu-stocks';

// The TypeScript is run from within the checkout, where its import resolves.
const cache = fileURLToPath(new URL('../.examples', import.meta.url));
let folder;

beforeAll(() => {
  mkdirSync(cache, { recursive: true });
  folder = mkdtempSync(join(cache, 'run-'));
  const rows = example('eu-stocks').csv.trim().split('\n').slice(1, 601);
  const header = [...awkward, 'a=b'].map((name) => `"${name.replaceAll('"', '""')}"`);
  const lines = rows.map((row, t) => [...row.split(',').slice(-4), Math.sin(t), t % 7 ? "o'k" : 'no']);
  writeFileSync(join(folder, file), [header, ...lines].map((cells) => cells.join('\t')).join('\n'));
});
afterAll(() => rmSync(cache, { recursive: true, force: true }));

function bash(line) {
  const { status, stdout, stderr } = inShell(line, folder, 'bash');
  expect(status, stderr).toBe(0);
  return stdout;
}

let runs = 0;
async function printedBy(code) {
  const module = join(folder, `recipe-${runs++}.ts`);
  // A test cannot change its folder, so the module finds the file beside itself.
  writeFileSync(
    module,
    code.replaceAll('readFile(', () => `readFile(${JSON.stringify(`${folder}/`)} + `),
  );
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    await import(module);
    return log.mock.calls[0][0];
  } finally {
    log.mockRestore();
  }
}

async function resultOf({ file: name, read, job }) {
  const content = name.startsWith('example:') ? example(name.slice(8)).csv : readFileSync(join(folder, name));
  const data = (/-(multivariate|portfolio)$/.test(job.command) ? multivariateData : jobData)(
    await readSeries(content, { name, ...read }),
  );
  return runJob({ ...job, data });
}

function numbersIn(value) {
  if (typeof value === 'number') return [value + 0];
  if (typeof value !== 'object' || value === null) return [];
  // The command words each message, and prints none of its parts.
  return Object.entries(value).flatMap(([key, entry]) => (key === 'parts' ? [] : numbersIn(entry)));
}

const dax = { column: 'DAX' };
const pair = { column: ['DAX', 'FTSE'] };
const tabs = { separator: '\t', header: 1, time: 'none', as: 'prices' };

const recipes = [
  ['the defaults', 'example:dem-gbp', {}, { command: 'fit' }],
  [
    'offered bars',
    'example:simulated-bars',
    { optionalMeasures: ['range'] },
    { command: 'fit', model: 'auto' },
  ],
  [
    'a measure',
    'example:simulated-bars',
    { measures: ['range'] },
    { command: 'fit', model: 'log-har', options: { measure: 'range' } },
  ],
  [
    'a restricted fit',
    stocks,
    { column: 'SMI', returns: 'simple' },
    {
      command: 'fit',
      model: 'gjr',
      options: { dist: 't', ar: [1, 3], fix: { nu: 6 }, bounds: { beta1: [null, 0.7] } },
    },
  ],
  [
    'a switch',
    stocks,
    dax,
    { command: 'fit', model: 'egarch', options: { invertible: true, ma: undefined } },
  ],
  [
    'a forecast',
    stocks,
    dax,
    { command: 'forecast', horizon: 3, levels: [0.025, 0.1], simulations: 2000, seed: 4 },
  ],
  [
    'a backtest',
    stocks,
    dax,
    { command: 'backtest', window: 1500, refit: 100, expanding: true, options: { zeros: 'min' } },
  ],
  [
    'a comparison',
    stocks,
    dax,
    {
      command: 'compare',
      field: [{ model: 'garch' }, { model: 'log-garch', options: { method: 'ols', eqwma: [5, 20] } }],
      options: { mean: 'constant' },
      refit: 400,
    },
  ],
  [
    'a selection',
    stocks,
    dax,
    { command: 'select', options: { arch: 4, eqwma: [20] }, keep: ['alpha1'], level: 0.1 },
  ],
  [
    'several series',
    stocks,
    pair,
    {
      command: 'fit-multivariate',
      correlation: 'dcc',
      composite: false,
      margins: { FTSE: { model: 'gjr', options: { dist: 't' } } },
    },
  ],
  [
    'a backtest of a portfolio',
    stocks,
    pair,
    {
      command: 'backtest-portfolio',
      model: 'ewma',
      correlation: 'ccc',
      refit: 900,
      weights: { DAX: 0.7, FTSE: 0.3 },
    },
  ],
  [
    'a selection for several',
    stocks,
    pair,
    { command: 'select-multivariate', options: { arch: 2 }, feedback: 'arch' },
  ],
  ...awkward
    .slice(0, 4)
    .map((column) => [`the column ${column}`, file, { ...tabs, column }, { command: 'fit' }]),
  [
    'a filter and regressors with awkward names',
    file,
    { ...tabs, column: '-v', where: { 'a=b': "o'k" }, x: [awkward[1], awkward[4]] },
    { command: 'fit', options: { x: [`${awkward[1]}@1`], meanX: [awkward[4]] } },
  ],
  [
    'a portfolio with awkward names',
    file,
    { ...tabs, column: awkward.slice(1, 4) },
    {
      command: 'forecast-multivariate',
      horizon: 1,
      weights: { ['__proto__']: 0.7, '-v': 0.5, [awkward[1]]: -0.2 },
    },
  ],
];

describe('a recipe', () => {
  it.each(recipes)(
    'gives the numbers of the job, as a command and as TypeScript: %s',
    async (_, name, read, job) => {
      // The page leaves the regressors and measures to be found from the job.
      const recipe = {
        file: name,
        read: { ...read, x: undefined, measures: undefined, optionalMeasures: undefined },
        job,
      };
      const output = bash(`${commandOf(recipe)} --json`);
      const result = await resultOf({ ...recipe, read });
      expect(numbersIn(result).length).toBeGreaterThan(10);
      expect(numbersIn(JSON.parse(output))).toEqual(numbersIn(result));
      expect(await printedBy(typeScriptOf(recipe))).toEqual(result);
    },
  );

  it('loads a saved model, and gives it future exogenous regressors', async () => {
    const read = { column: 'DAX' };
    const choice = { model: 'log-garch', options: { x: ['SMI'] } };
    const fit = { command: 'fit', ...choice, save: true };
    const { saved } = await resultOf({ file: stocks, read: { ...read, x: ['SMI'] }, job: fit });
    writeFileSync(join(folder, 'model.json'), JSON.stringify(saved));
    writeFileSync(join(folder, 'future.csv'), 'SMI\n7000\n');
    const job = { command: 'forecast', horizon: 1 };
    const recipe = { file: stocks, read, job, saved: { name: 'model.json', choice }, future: 'future.csv' };
    const whole = { ...job, saved, future: { x: { SMI: [7000] } } };
    const { steps } = await resultOf({ file: stocks, read: { ...read, x: ['SMI'] }, job: whole });
    expect(JSON.parse(bash(`${commandOf(recipe)} --json`)).steps).toEqual(steps);
    expect((await printedBy(typeScriptOf(recipe))).steps).toEqual(steps);
  });

  it('reads as a person would type it, without what only the page asks for', () => {
    const job = {
      command: 'fit',
      model: 'gjr',
      options: { archLags: [1, 2], x: [] },
      view: true,
      table: true,
    };
    const recipe = {
      file: 'my prices.csv',
      read: { column: 'Adj Close', header: false, from: undefined },
      job,
    };
    expect(commandOf(recipe)).toBe(
      'logvol fit "my prices.csv" --column "Adj Close" --header 0 --model gjr --arch-lags 1,2',
    );
    expect(typeScriptOf(recipe)).not.toMatch(/view|table|undefined/);
  });

  it('hands any text through the shell unchanged', () => {
    const unit = fc.constantFrom(...`'"\\$\`!*?~#&|;<>(){}[]= \n\t\u001b\u0085aé€-`);
    const texts = fc.sample(fc.string({ unit }), 500);
    const output = execFileSync('bash', ['-c', `printf '%s\\0' ${texts.map(shellWord).join(' ')}`], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(output.split('\0').slice(0, -1)).toEqual(texts);
  });
});
