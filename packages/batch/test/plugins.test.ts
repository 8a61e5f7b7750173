import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { exampleReturns, garch, gjr, runJob } from '@logvol/toolkit';
import { afterAll, describe, expect, it } from 'vitest';
import { outcomeOf } from '../src/outcome';
import { asExpected } from '../src/plugins/as-expected';
import { pluginsOf } from '../src/plugins/load-plugins';
import { spread } from '../src/spread/spread';

const scratch = mkdtempSync(join(tmpdir(), 'logvol-plugins-'));
// Node runs these modules itself, and cannot import the sources.
Object.assign(globalThis, { forPlugins: { garch, gjr } });
afterAll(() => (rmSync(scratch, { recursive: true }), delete globalThis.forPlugins));

const model = (id, version = 1) => `{ id: '${id}', version: ${version},
  parameters: [{ name: 'omega', start: 0.1, lower: 0 }, { name: 'alpha1', start: 0.2, lower: 0 }],
  step: (p, past) => p.omega + p.alpha1 * past.residual(1) ** 2 }`;

function load(files, ...specifiers) {
  const folder = mkdtempSync(join(scratch, 'user-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return pluginsOf({ folder, specifiers: specifiers.length > 0 ? specifiers : Object.keys(files) });
}

const installed = (manifest, file, text) => ({
  'node_modules/@acme/p/package.json': JSON.stringify({ name: '@acme/p', ...manifest }),
  [`node_modules/@acme/p/${file}`]: text,
});
const [esm, cjs] = [`export default ${model('a')}`, `module.exports = ${model('a')}`];

describe('a plug-in', () => {
  it.each([
    [['a'], { 'p.mjs': `await 0; ${esm}` }],
    [['a'], { 'p #1%.cjs': cjs }],
    [['a'], { 'p.js': cjs }, './p'],
    [['a'], { 'p.mjs': esm }, 'p.mjs', './p.mjs'],
    [['a', 'b'], { 'p.mjs': `export default [${model('a')}, ${model('b')}]` }],
    [
      ['a', 'b'],
      { 'p.cjs': `exports.__esModule = true; exports.default = ${model('a')}; exports.x = ${model('b')}` },
    ],
    [['a'], { 'p.mjs': `export const x = ${model('a')}, n = 1, help = (v) => v.a.b; export default x` }],
    [['a'], { 'p.mjs': `export const models = [${model('a')}], other = ${model('b')}` }],
    [['heavy-gjr'], { 'p.mjs': `export const heavyGjr = forPlugins.gjr({ dist: 't' })` }],
    [
      ['long'],
      { 'p.cjs': `module.exports = { long: (options) => forPlugins.garch({ arch: 2, ...options }) }` },
    ],
    [['aparch'], { 'p.mjs': `export default ${model('aparch')}` }],
    [['a'], installed({ exports: { import: './i.mjs' } }, 'i.mjs', esm), '@acme/p'],
    [['a'], installed({ exports: { require: './i.cjs' } }, 'i.cjs', cjs), '@acme/p'],
    [['a'], installed({}, 'lib/i.js', cjs), '@acme/p/lib/i'],
    [['a'], installed({ exports: './i.mjs' }, 'i.mjs', esm), './node_modules/@acme/p'],
  ])('gives %j from %j', async (ids, files, ...specifiers) => {
    expect(Object.keys((await load(files, ...specifiers)).models).sort()).toEqual(ids);
  });

  it.each([
    [/neither a file nor an installed package/, {}, 'absent'],
    [/neither a file nor/, {}, `data:text/javascript,${esm}`],
    [/could not be loaded: Error: no licence\./, { 'p.mjs': `throw new Error('no licence')` }],
    [/could not be loaded: null/, { 'p.mjs': 'throw null' }],
    [/SyntaxError/, { 'p.mjs': 'export {' }],
    [/Install what it imports/, { 'p.mjs': `import 'absent'` }],
    [/exports no model\./, { 'p.mjs': 'export const n = 1' }],
    [/make fails without options: Error: x/, { 'p.mjs': `export function make() { throw new Error('x') }` }],
    [/faulty definition of "a"/, { 'p.mjs': `export default ${model('a', 0)}` }],
    [/needs that id/, { 'p.mjs': `export default ${model('garch')}` }],
    [/no name for it/, { 'p.mjs': `export default forPlugins.gjr({ dist: 't' })` }],
    [/"q.cjs" has a model "a" as "p.mjs" does/, { 'p.mjs': esm, 'q.cjs': cjs }],
  ])('is refused with %s', async (message, files, ...specifiers) => {
    await expect(load(files, ...specifiers)).rejects.toMatchObject({
      code: 'bad-plugin',
      message: expect.stringMatching(message),
    });
  });
});

describe("a plug-in's model with a built-in id", () => {
  const job = { command: 'fit', model: 'aparch', data: { returns: exampleReturns('dem-gbp').slice(0, 400) } };
  const own = () => load({ 'p.mjs': `export default ${model('aparch')}` });

  it('runs only where the sender has it too, at that version', async () => {
    const [plugins, none] = [await own(), await load({})];
    const outcome = (at, expected, model = 'aparch') =>
      outcomeOf({ ...job, model }, asExpected(at, expected));
    expect(Object.keys((await outcome(plugins, { aparch: 1 })).result.params)).toEqual(['omega', 'alpha1']);
    expect((await outcome(plugins, {})).result.params).toHaveProperty('delta');
    expect((await outcome(plugins, { aparch: 2 })).error.message).toMatch(/version 2 .* has its version 1/);
    expect((await outcome(none, { aparch: 1 })).error.code).toBe('missing-plugin');
    expect((await outcome(none, { aparch: 1 }, 'garch')).result.converged).toBe(true);
  });

  it('is shared out in a backtest', async () => {
    const { models } = await own();
    const backtest = { ...job, command: 'backtest', window: 300, refit: 1 };
    const outcomes = [];
    const run = async (piece) => (outcomes.push(await outcomeOf(piece, models)), outcomes.at(-1));
    const open = () => ({ width: 1, run, close: async () => undefined });
    const rule = { trial: 0, perThread: 1e-9, perShare: 0 };
    expect(await spread(backtest, { threads: 2, rule, open, models })).toEqual(
      await runJob(backtest, { models }),
    );
    expect(outcomes[0]).toHaveProperty('result.segments');
  });
});
