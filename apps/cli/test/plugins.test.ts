import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { onRedis, withoutRedis } from '../../../tooling/config/redis';
import { logvol, scratch } from './logvol';
import { launch, ownRedis, worker } from './queue-helpers';

/** ARCH(1). `window` is a flag of backtests, and `decay` is a number to EWMA. */
const source = `export default { id: 'mine', version: 1, description: 'my own ARCH',
  options: {
    newsScale: { type: 'number', label: 'Scale', help: 'a factor on the news', default: 1 },
    window: { type: 'integer', default: 5 },
    decay: { type: 'text', default: 'slow' },
  },
  equation: ({ newsScale }) => ({
    parameters: [{ name: 'omega', start: 0.1, lower: 0 }, { name: 'alpha1', start: 0.2, lower: 0 }],
    step: (p, past) => p.omega + newsScale * p.alpha1 * past.residual(1) ** 2,
  }) };`;

function withPlugin() {
  const cwd = scratch();
  const path = join(cwd, 'mine.mjs');
  writeFileSync(path, source);
  return { cwd, path, run: (args) => logvol(args, { cwd }) };
}

describe('--plugin', () => {
  it('gives a model its help and flags, and keeps clashing options to specs', () => {
    const { run } = withPlugin();
    const help = run('--plugin=mine.mjs backtest --help').stdout.replace(/\s+/g, ' ');
    expect(help).toContain('mine: my own ARCH');
    expect(help).toContain('--news-scale <NUMBER> a factor on the news (default: 1). Only for mine');
    expect(help).toContain('mine:window=VALUE (only in a spec)');
    const flags = '--model mine:window=7:decay=fast --news-scale 2 --window 1900 --refit 100 --json';
    expect(run(`backtest example:dem-gbp --plugin mine.mjs ${flags}`).json()).toMatchObject({
      window: 1900,
      model: { id: 'mine', options: { window: 7, decay: 'fast', newsScale: 2 } },
    });
  });

  it('is asked for by the model, and not by its flag', () => {
    const { error } = logvol('fit example:dem-gbp --news-scale 2 --model mine --json').json();
    expect(error.message).toMatch(/no model "mine".*--plugin MODULE/);
  });

  it('resumes a batch only with the same code', () => {
    const { run, path } = withPlugin();
    const batch =
      'batch example:dem-gbp --plugin mine.mjs --model mine --threads 1 --output out.csv --resume';
    expect(run(batch).status).toBe(0);
    expect(run(batch).stderr).toContain('1 from the earlier run');
    writeFileSync(path, source.replace('** 2', '** 4'));
    expect(run(batch)).toMatchObject({ status: 2, stderr: expect.stringContaining('plug-in has changed') });
  });

  it.skipIf(withoutRedis)(onRedis('stops a batch whose worker lacks it'), async () => {
    const { cwd, path } = withPlugin();
    const { url } = await ownRedis();
    const lacking = await worker(url);
    const output = join(cwd, 'out.jsonl');
    const flags = ['--plugin', path, '--model', 'garch,mine', '--queue', url, '--output', output];
    const { status, stderr } = await launch('batch', 'example:dem-gbp', ...flags).ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(/model "mine".*"logvol worker" with --plugin MODULE\. \[missing-plugin\]/);
    expect(readFileSync(output, 'utf8')).not.toContain('failed');
    await lacking.says('model "mine"');
  });
});
