import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  exampleReturns,
  formatFit,
  formatTable,
  garch,
  gjr,
  logGarch,
  multivariate,
  runJob,
  select,
  summarizeFit,
  testFit,
} from '../src';
import { typesetResult } from '../src/internal';

const returns = exampleReturns('eu-stocks', 'DAX');
const fits = [garch({ fix: { omega: 0.05 } }), gjr()].map((model) => summarizeFit(model.fit(returns)));
const rowsOf = (text) =>
  text
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) =>
      line
        .split(/(?<=^| )\|(?= |$)/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

test('fits stand side by side, with standard errors under the estimates', () => {
  const rows = rowsOf(formatTable(fits));
  expect(rows[0]).toEqual(['', 'GARCH(1,1)', fits[1].model.name]);
  expect(rows.map(([name]) => name).slice(2, 10)).toEqual([
    'omega',
    '',
    'alpha1',
    '',
    'gamma1',
    '',
    'beta1',
    '',
  ]);
  expect(rows[3]).toEqual(['', '(fixed)', `(${fits[1].standardErrors.omega.toPrecision(4)})`]);
  expect(rows[6][1]).toBe('');
  expect(rows[8][2]).toBe(`${fits[1].params.beta1.toPrecision(4)}\\*\\*\\*`);
  expect(formatTable(fits, { format: 'latex' })).toContain(
    `\${${fits[1].params.beta1.toPrecision(4)}}^{***}$ \\\\`,
  );
});

test('any name stays text', () => {
  const names = fc.string({ unit: fc.constantFrom(...'\\{}$&#^_~%|<>[]*`\n a'), minLength: 1 });
  const commands = (text) =>
    new Set(text.match(/\\(?:text[a-z]+\{\}|[a-z]+|.)/g).filter((name) => /^\\(?!text)[a-z]/.test(name)));
  const plain = formatTable(fits, { format: 'latex' });
  fc.assert(
    fc.property(names, (name) => {
      const options = { headings: [name, 'b'], caption: name };
      const [head] = rowsOf(formatTable(fits, options));
      expect(head[1].replace(/\\(.)/g, '$1')).toBe(name.replaceAll('\n', '\\u000a').trim());
      expect(head[1].replace(/\\./g, '')).not.toMatch(/[|<[*_`$&]/);
      const latex = formatTable(fits, { ...options, format: 'latex' });
      expect(commands(latex)).toEqual(commands(plain));
      const marks = (text) => text.replace(/\\./g, '').match(/[&$%#_^~\n]/g);
      expect(marks(latex)).toEqual(marks(plain));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('many columns go on in another table', () => {
  expect(formatTable(Array(7).fill(fits[1])).match(/^Table: .*/gm)).toEqual([
    'Table: Estimates',
    'Table: Estimates (continued)',
  ]);
  expect(() => formatTable(fits, { headings: ['one'] })).toThrow(/1 heading for 2 columns/);
});

test('a comparison has each model’s own standard errors', async () => {
  const job = {
    command: 'compare',
    data: { returns },
    field: [{ model: 'garch' }, { model: 'gjr' }],
    window: 1500,
    refit: 400,
  };
  const rows = rowsOf(await typesetResult(job, await runJob(job), 'markdown'));
  const column = rows[0].findIndex((heading) => heading.includes('GJR'));
  expect(rows[3][column]).toBe(`(${fits[1].standardErrors.omega.toPrecision(4)})`);
  expect(rows.map(([name]) => name)).toContain('QLIKE');
});

test('selections, systems and tests have tables', async () => {
  expect(formatTable(await select(logGarch({ method: 'ols', arch: 3 }), returns))).toMatch(
    /search at the level 0.05 kept \d of \d terms/,
  );
  const system = multivariate({ margin: garch() }).fit({
    DAX: returns,
    SMI: exampleReturns('eu-stocks', 'SMI'),
  });
  expect(rowsOf(formatTable(system))[0]).toEqual(['', 'DAX', 'SMI']);
  const tests = testFit(garch().fit(returns), { lags: 2 });
  expect(rowsOf(formatTable(tests))).toContainEqual(['Ljung-Box on z²', 'not made']);
});

test('a summary names its presample rule', () => {
  const models = [garch(), garch({ presample: 'first5' }), logGarch({ method: 'ols' })];
  expect(models.map((model) => summarizeFit(model.fit(returns)).presample.rule)).toEqual([
    'mean',
    'first5',
    'none',
  ]);
  expect(formatFit(fits[0])).toMatch(/Presample +mean: /);
});
