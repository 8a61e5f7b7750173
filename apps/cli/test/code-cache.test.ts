import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { logvolProcess, main, scratch } from './logvol';

const fit = ['fit', 'example:dem-gbp'];

/** A copy of the built folder, away from every package. */
function copy() {
  const folder = scratch();
  cpSync(dirname(main), folder, { recursive: true });
  const script = join(folder, 'start.js');
  return {
    script,
    cache: `${script}.cache`,
    run: (args, flags = []) =>
      spawnSync(process.execPath, [...flags, join(folder, 'main.js'), ...args], {
        encoding: 'utf8',
        cwd: folder,
        env: {},
      }),
  };
}

test('V8 takes the cache that the build made', () => {
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); console.error(this.cachedDataRejected); }
    };
    require(process.argv[1]);`;
  const { stderr } = spawnSync(process.execPath, ['-e', spy, main, '--version'], {
    encoding: 'utf8',
    env: {},
  });
  expect(stderr).toBe('false\n');
});

test.each([
  ['release', "'versions', { value: { ...process.versions, node: '20.19.0' } }"],
  ['platform', "'platform', { value: 'aix' }"],
  ['processor', "'arch', { value: 's390x' }"],
  ['build', "'config', { value: { variables: {} } }"],
])('V8 is not offered the cache under a Node of another %s', (_, property) => {
  const spy = `const vm = require('node:vm');
    Object.defineProperty(process, ${property});
    vm.Script = class extends vm.Script {
      constructor(text, options) { super(text, options); console.error(typeof options.cachedData); }
    };
    require(process.argv[1]);`;
  const run = spawnSync(process.execPath, ['-e', spy, main, '--version'], { encoding: 'utf8', env: {} });
  expect(run.stderr).toBe('undefined\n');
});

test('a cache that is refused, cut short or missing changes no result, and is not written again', () => {
  const { stdout } = logvolProcess(fit);
  const { cache, run } = copy();
  const bytes = readFileSync(cache);
  // V8 refuses code made under other flags, as it does another version's.
  expect(run(fit, ['--no-lazy-feedback-allocation'])).toMatchObject({ status: 0, stdout });
  expect(readFileSync(cache).equals(bytes)).toBe(true);
  writeFileSync(cache, bytes.subarray(0, -1000));
  expect(run(fit)).toMatchObject({ status: 0, stdout });
  rmSync(cache);
  expect(run(fit)).toMatchObject({ status: 0, stdout });
  expect(() => readFileSync(cache)).toThrow('ENOENT');
});

test('a changed source of the same length is run in place of the cache', () => {
  const { script, run } = copy();
  writeFileSync(script, readFileSync(script, 'utf8').replace('Model the volatility', 'Gauge the volatility'));
  expect(run(['--help']).stdout).toContain('Gauge the volatility');
});

test('a fault names its function and its line', () => {
  const { script, run } = copy();
  const preload = join(dirname(script), 'fault.cjs');
  writeFileSync(preload, "process.stdout.write = () => { throw new Error('planted'); };");
  const { status, stderr } = run(fit, ['--require', preload]);
  const [, line] = /at print\d* \(.*start\.js:(\d+):\d+\)/.exec(stderr);
  expect(status).toBe(1);
  expect(readFileSync(script, 'utf8').split('\n')[line - 1]).toContain('process.stdout.write');
});

test('a copy of the folder runs threads and draws, and says that a queue needs bullmq', () => {
  const { run } = copy();
  expect(run(['batch', 'example:eu-stocks', '--threads', '2']).stderr).toContain('4 ok');
  expect(run([...fit, '--report', 'fit.html']).status).toBe(0);
  expect(run(['worker', '--queue', 'redis://127.0.0.1:1']).stderr).toContain('needs the package bullmq');
});
