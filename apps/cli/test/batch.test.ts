import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { logGarch } from '@logvol/toolkit';
import { describe, expect, it, vi } from 'vitest';
import { logvol, logvolProcess, main, scratch } from './logvol';

const truth = logGarch().withParams({ omega: 0.06, alpha1: 0.05, beta1: 0.9 });
const draws = (seed, length = 400) => [...truth.simulate({ length, seed }).returns].map((r) => r.toFixed(6));
const day = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);
const parse = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** A scratch folder whose `in` holds files of returns, and the means to work there. */
function desk(count, length) {
  const cwd = scratch();
  mkdirSync(join(cwd, 'in'));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  for (let i = 0; i < count; i++) write(`in/${100 + i}.csv`, `r\n${draws(i + 1, length).join('\n')}\n`);
  return {
    cwd,
    write,
    read: (name) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8') : ''),
    batch: (args) => logvol(`batch ${args}`, { cwd }),
  };
}

describe('logvol batch', () => {
  it.each([
    ['fit', ''],
    ['forecast', ' --horizon 3 --simulations 1000 --seed 5'],
    ['backtest', ' --refit 300 --levels 0.05'],
  ])('gives each series and model what %s gives it alone', (task, flags) => {
    const lines = parse(
      logvol(`batch example:eu-stocks --task ${task} --model log-garch,gjr:dist=t --threads 1${flags}`)
        .stdout,
    );
    expect(lines.map(({ series, label }) => `${series} ${label}`)).toEqual(
      ['DAX', 'SMI', 'CAC', 'FTSE'].flatMap((name) => [`${name} log-garch`, `${name} gjr:dist=t`]),
    );
    const alone = logvol(`${task} example:eu-stocks --column SMI --model gjr --dist t --json${flags}`).json();
    expect(lines[3]).toMatchObject({ job: 4, status: 'ok', ...alone });
  });

  it('writes the same bytes on any number of threads', () => {
    const { batch } = desk(40);
    const [one, three] = [1, 3].map(
      (n) => batch(`in --task forecast --simulations 1000 --threads ${n}`).stdout,
    );
    expect(parse(one).map(({ file }) => file)).toEqual(
      Array.from({ length: 40 }, (_, i) => `in/${100 + i}.csv`),
    );
    expect(three).toBe(one);
  });

  it('keeps the faults of one column, group or file from the others', () => {
    const { batch, write } = desk(1);
    const good = draws(1);
    const bad = draws(2).with(7, 'oops');
    write('wide.csv', `date,bad,good\n${good.map((r, t) => `${day(t)},${bad[t]},${r}\n`).join('')}`);
    write(
      'long.csv',
      `date,id,r\n${good.map((r, t) => `${day(t)},=bad,${bad[t]}\n${day(t)},__proto__,${r}\n`).join('')}`,
    );
    const wide = batch('none.csv wide.csv in --threads 1');
    const [missing, failed, fitted, alone] = parse(wide.stdout);
    expect(wide.status).toBe(2);
    expect([missing.error.code, failed.error.code]).toEqual(['unreadable-file', 'bad-value']);
    expect(fitted.params).toEqual(alone.params);

    const groups = parse(batch('long.csv --by id --threads 1').stdout);
    expect(groups).toMatchObject([
      { series: '=bad', error: { message: expect.stringContaining('line 16') } },
      { series: '__proto__', params: alone.params },
    ]);
    const [header, first, second] = batch('long.csv --by id --format csv --threads 1').stdout.split('\n');
    expect(first).toMatch(/^1,failed,long.csv,'=bad,/);
    expect(Number(second.split(',')[header.split(',').indexOf('beta1')])).toBe(alone.params.beta1);
  });

  it.each([
    ['--horizon 3', 'does not apply to fit'],
    ['--task forecast --levels 2', '--levels must be'],
    ['--model garch,nonesuch', 'no model "nonesuch"'],
    ['--threads 0', '--threads must be'],
    ['--resume', 'needs a file of results'],
    ['--output in/100.csv --overwrite', 'both an input and an output'],
  ])('refuses %s once, before any work', (flags, message) => {
    const { status, stdout, stderr } = desk(1).batch(`in/100.csv ${flags}`);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });

  it('reads a pipe, and ends quietly when its reader does', async () => {
    const input = `r\n${draws(1).join('\n')}\n`;
    expect(parse(logvolProcess('batch -', { input }).stdout)).toMatchObject([
      { file: 'standard input', status: 'ok' },
    ]);
    const child = spawn(process.execPath, [main, 'batch', 'in', '--threads', '1'], { cwd: desk(200).cwd });
    child.stdout.once('data', () => child.stdout.destroy());
    const [told, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([code, told.join('')]).toEqual([0, '']);
  });
});

describe('logvol batch --resume', () => {
  it('finishes after Ctrl-C and after kill -9, with the bytes of an unbroken run', async () => {
    const { cwd, batch, read } = desk(48, 1000);
    const args = 'in --task backtest --window 500 --refit 25 --threads 1';
    const stopped = async (signal) => {
      const before = read('out.jsonl').length;
      const child = spawn(
        process.execPath,
        [main, ...`batch ${args} --output out.jsonl --resume`.split(' ')],
        { cwd },
      );
      await vi.waitUntil(() => read('out.jsonl').length > before, { timeout: 60_000, interval: 5 });
      child.kill(signal);
      return once(child, 'exit');
    };
    expect(await stopped('SIGINT')).toEqual([130, null]);
    expect(await stopped('SIGKILL')).toEqual([null, 'SIGKILL']);
    const written = read('out.jsonl').split('\n').length - 1;
    expect(written).toBeLessThan(48);
    expect(batch(`${args} --output out.jsonl --resume --json`).json()).toMatchObject({
      total: 48,
      resumed: written,
    });
    expect(read('out.jsonl')).toBe(batch(args).stdout);
  });

  it.each(['out.jsonl', 'out.csv'])(
    'mends %s wherever it was cut, and remembers earlier failures',
    (output) => {
      const { batch, read, write } = desk(2);
      const args = `none.csv in --model log-garch,garch --threads 1 --output ${output}`;
      batch(args);
      const whole = read(output);
      for (const length of [10, Math.floor(0.7 * whole.length), whole.length - 1, whole.length]) {
        write(output, whole.slice(0, length));
        expect(batch(`${args} --resume`).status).toBe(2);
        expect(read(output)).toBe(whole);
      }
    },
  );

  it('leaves the results alone unless all is as it was, or it is told to replace them', () => {
    const { cwd, batch, read, write } = desk(3);
    const args = 'in --threads 1 --output in/out.jsonl';
    batch(args);
    const refused = (flags, message) => {
      const before = read('in/out.jsonl');
      expect(batch(args + flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
      expect(read('in/out.jsonl')).toBe(before);
    };
    refused('', 'exists');
    refused(' --resume --dist t', 'the models have changed');
    refused(' --resume --task forecast', 'the task or its options have changed');
    refused(' --resume --as returns', 'the options for reading have changed');
    refused(' --resume in/100.csv', 'the list of input files has changed');
    write('in/out.jsonl', read('in/out.jsonl').split('\n').toSpliced(1, 1).join('\n'));
    refused(' --resume', 'line 2 is not as it was written');
    appendFileSync(join(cwd, 'in/100.csv'), '0.5\n');
    refused(' --resume', 'the content of an input file has changed');
    rmSync(join(cwd, 'in/out.jsonl.run'));
    refused(' --resume', 'missing or damaged');
    batch(`${args} --overwrite`);
    expect(parse(read('in/out.jsonl')).map(({ data }) => data.observations)).toEqual([401, 400, 400]);
  });
});
