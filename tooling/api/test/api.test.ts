import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { parser, usageOf } from '../flags';
import { jsonKeys } from '../json-keys';
import { packageReports } from '../package-reports';
import { checkRecord, writeRecord } from '../record';

const scratch = mkdtempSync(join(tmpdir(), 'logvol-api-test-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** What the check says of `after`, once `before` is recorded. */
function complaint(before, after) {
  const folder = mkdtempSync(join(scratch, 'record-'));
  writeRecord(folder, new Map(before));
  return checkRecord(folder, new Map(after));
}

describe('the report of a package', () => {
  function reports({ comment = 'Fits.', arch = 'number', skip = 'number' }) {
    const files = {
      'base/package.json': '{ "name": "@logvol/base" }',
      'base/dist/index.d.ts': 'export declare const one: 1;',
      'base/dist/internal.d.ts': `export interface Shared {\n  skip: ${skip};\n}\nexport declare const unused: 1;`,
      'model/package.json': '{ "name": "@logvol/model" }',
      'model/dist/index.d.ts': `import { Shared } from '@logvol/base/internal';
interface Options {
  arch: ${arch};
}
${comment && `/** ${comment} */`}
declare function fit(options: Options, shared: Shared): void;
export { fit };`,
    };
    const root = mkdtempSync(join(scratch, 'packages-'));
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
    return packageReports([join(root, 'base'), join(root, 'model')]);
  }

  it('changes with the unexported and internal types of a signature, but not with a comment', () => {
    const before = reports({});
    expect([...before.values()].join()).not.toContain('unused');
    expect(complaint(before, reports({ comment: '' }))).toBeNull();
    const text = complaint(before, reports({ arch: 'string', skip: 'boolean' }));
    expect(text).toMatch(/^- +arch: number;\n\+ +arch: string;/m);
    expect(text).toMatch(/^\+.*skip: boolean/m);
  });
});

describe('the record of the command', () => {
  const fit = () => parser().commands.find((command) => command.name() === 'fit');
  const files = (lines) => [['logvol-fit.txt', `${lines.join('\n')}\n`]];

  it("has the parser's arguments, switches, values and choices", () => {
    const usage = usageOf(fit());
    expect(usage).toEqual(
      expect.arrayContaining(['fit <FILE...>', '--json', '--arch <value>', '--every <day|month|week>']),
    );
    expect(readFileSync(new URL('../record/logvol-fit.txt', import.meta.url), 'utf8')).toContain(
      usage.join('\n'),
    );
  });

  it('fails on a new flag, and says how to announce it', () => {
    const text = complaint(files(usageOf(fit())), files(usageOf(fit().option('--fast'))));
    expect(text).toMatch(/^\+--fast$/m);
    expect(text).toMatch(/npm run api:update[^]*npm run changeset/);
  });

  it('lists nested keys with their types, whatever the values, their order and the series', () => {
    const results = [
      { steps: [{ risk: { 0.01: null } }, { risk: { 0.01: 2 } }], series: { DAX: { date: null } } },
      { converged: true, series: { FTSE: { date: null } } },
    ];
    expect(jsonKeys(results)).toEqual([
      'converged: boolean',
      'series: object',
      'series.<series>: object',
      'series.<series>.date: null',
      'steps: array',
      'steps[]: object',
      'steps[].risk: object',
      'steps[].risk["0.01"]: number',
    ]);
  });

  it('fails on a renamed key and on another type, but not on another value', () => {
    const against = (result) => complaint(files(jsonKeys([{ aic: 1 }])), files(jsonKeys([result])));
    expect(against({ aic: 2 })).toBeNull();
    expect(against({ AIC: 1 })).toContain('-aic: number\n+AIC: number');
    expect(against({ aic: '1' })).toContain('+aic: string');
  });

  it('fails on a command that is new or gone, until the record is updated', () => {
    const [before, after] = [new Map([['old.txt', 'a']]), new Map([['new.txt', 'a']])];
    const folder = join(scratch, 'renamed');
    writeRecord(folder, before);
    expect(checkRecord(folder, after)).toMatch(/old.txt is recorded, but[^]*new.txt is new/);
    writeRecord(folder, after);
    expect(checkRecord(folder, after)).toBeNull();
  });
});
