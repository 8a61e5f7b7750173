import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { logvol, main, scratch } from './logvol';

const simulate = 'simulate --params omega=0,alpha1=0.1,beta1=0.8';

describe('--output', () => {
  it('writes a row for each return, and leaves nothing else behind', () => {
    const cwd = scratch();
    expect(logvol('fit example:dem-gbp --output rows.csv --json', { cwd }).json()).not.toHaveProperty(
      'table',
    );
    const [header, ...rows] = fs.readFileSync(join(cwd, 'rows.csv'), 'utf8').trim().split('\n');
    const [value, , sigma, , z] = rows[100].split(',').map(Number);
    expect(header).toBe('return,mean,sigma,residual,z');
    expect(rows).toHaveLength(1974);
    expect(z).toBeCloseTo(value / sigma, 10);
    expect(fs.readdirSync(cwd)).toEqual(['rows.csv']);
  });

  it('never replaces the input, under any of its names', () => {
    const cwd = scratch();
    const input = join(cwd, 'in.csv');
    logvol(`${simulate} --output in.csv`, { cwd });
    const before = fs.readFileSync(input, 'utf8');
    fs.symlinkSync('in.csv', join(cwd, 'soft.csv'));
    fs.linkSync(input, join(cwd, 'hard.csv'));
    const descriptor = fs.openSync(input, 'r');
    const runs = [
      ...['./in.csv', 'soft.csv', 'hard.csv'].map((name) => logvol(`fit in.csv --output ${name}`, { cwd })),
      logvol('inspect soft.csv --output in.csv', { cwd }),
      logvol('fit - --output in.csv', { cwd, stdio: [descriptor, 'pipe', 'pipe'] }),
    ];
    fs.closeSync(descriptor);
    for (const run of runs)
      expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining('replace the input') });
    expect(fs.readFileSync(input, 'utf8')).toBe(before);
  });

  it('writes through a link, and keeps the permissions of the file that it replaces', () => {
    const cwd = scratch();
    fs.writeFileSync(join(cwd, 'real.csv'), 'old', { mode: 0o600 });
    fs.symlinkSync('real.csv', join(cwd, 'link.csv'));
    logvol(`${simulate} --output link.csv`, { cwd });
    expect(fs.readFileSync(join(cwd, 'real.csv'), 'utf8')).toMatch(/^return\n/);
    expect(fs.statSync(join(cwd, 'real.csv')).mode & 0o777).toBe(0o600);
  });

  it.each(['absent/rows.csv', '.', 'absent/'])('refuses to write to %s', (path) => {
    const cwd = scratch();
    expect(logvol(`${simulate} --output ${path} --json`, { cwd }).json().error.code).toBe('unwritable-file');
    expect(fs.readdirSync(cwd)).toEqual([]);
  });
});

describe('standard output', () => {
  it('may be closed early without a complaint', async () => {
    const child = spawn(process.execPath, [main, ...`${simulate} --length 100000`.split(' ')]);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });
});
