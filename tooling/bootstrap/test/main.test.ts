import { execFile, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';

let root: string;

function write(path: string, text: string) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text, { mode: 0o755 });
}

/** A stand-in that logs its call, is noisy on standard output, and fails when FAIL names it. */
const tool = (name: string, work = '') => `#!/usr/bin/env node
  const fs = require('fs');
  fs.appendFileSync(${JSON.stringify(join(root, 'calls'))}, ['${name}', ...process.argv.slice(2)].join(' ') + '\\n');
  console.log('noise from ${name}');
  if (process.env.FAIL === '${name}') process.exit(7);
  ${work}`;

const main = () => join(root, 'tooling/bootstrap/main.js');
const environment = (more = {}) => ({
  ...process.env,
  PATH: join(root, 'bin') + delimiter + process.env.PATH,
  INIT_CWD: join(root, 'bin'),
  LOGVOL_REQUIRE_ALL: '',
  ...more,
});
const run = (args: string[], env = {}) =>
  spawnSync(process.execPath, [main(), ...args], { env: environment(env), input: 'typed', encoding: 'utf8' });
const calls = () => readFileSync(join(root, 'calls'), 'utf8').trim().split('\n');
const called = () => calls().map((call) => call.split(' ')[0]);

describe.skipIf(process.platform === 'win32')('the bootstrap (needs a POSIX system)', () => {
  beforeEach(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'logvol bootstrap ')));
    cpSync(new URL('..', import.meta.url), join(root, 'tooling/bootstrap'), { recursive: true });
    write('package.json', JSON.stringify({ type: 'module', packageManager: 'pnpm@10.34.10' }));
    write('pnpm-lock.yaml', 'first');
    write('packages/core/src/index.ts', 'first');
    write(
      'apps/cli/src/main.js',
      `import { readFileSync } from 'node:fs';
       const args = process.argv.slice(2);
       console.log(JSON.stringify({ args, cwd: process.cwd(), input: args.includes('-') && readFileSync(0, 'utf8') }));
       if (args.includes('-')) process.exitCode = 3;`,
    );
    write('bin/package.json', '{}');
    write('bin/npx', tool('npx'));
    for (const name of ['tsup', 'turbo', 'vitest', 'tsx']) {
      write(`node_modules/${name}/package.json`, JSON.stringify({ bin: { [name]: 'cli.js' } }));
      const work = name === 'tsup' ? "fs.cpSync('src', 'dist', { recursive: true })" : '';
      write(`node_modules/${name}/cli.js`, tool(name, work));
    }
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it("gives the command the user's folder, arguments, input and exit code, and keeps set-up off stdout", () => {
    const { stdout, stderr, status } = run(['start', 'a $b', '-']);
    expect(JSON.parse(stdout)).toEqual({ args: ['a $b', '-'], cwd: join(root, 'bin'), input: 'typed' });
    expect(stderr).toMatch(/noise from npx[^]*noise from tsup/);
    expect(status).toBe(3);
  });

  it('builds again under another Node, and tells turbo which one it is', () => {
    write('other.cjs', "Object.defineProperty(process, 'version', { value: 'v20.19.0' });");
    write('node_modules/turbo/cli.js', 'console.log(process.env.LOGVOL_BUILT_BY)');
    const other = { NODE_OPTIONS: `--require ${JSON.stringify(join(root, 'other.cjs'))}` };
    run(['start']);
    run(['start'], other);
    expect(called()).toEqual(['npx', 'tsup', 'tsup']);
    expect(run(['build'], other).stderr).toContain(`v20.19.0 ${process.platform} ${process.arch}`);
  });

  it('repeats only the steps whose inputs changed', () => {
    run(['start']);
    write('packages/core/test/new.test.ts', '');
    expect(run(['start']).stderr).toBe('');
    write('packages/core/src/index.ts', 'second');
    run(['start']);
    rmSync(join(root, 'apps/cli/dist'), { recursive: true });
    run(['start']);
    write('pnpm-lock.yaml', 'second');
    run(['start']);
    expect(called()).toEqual(['npx', 'tsup', 'tsup', 'tsup', 'npx', 'tsup']);
  });

  it.each(['npx', 'tsup'])('stops when %s fails, and tries again on the next run', (name) => {
    expect(run(['start'], { FAIL: name })).toMatchObject({ status: 1, stdout: '' });
    expect(run(['start']).status).toBe(0);
    expect(called().filter((call) => call === name)).toHaveLength(2);
  });

  it('sets up once for two commands started together', async () => {
    const start = () => promisify(execFile)(process.execPath, [main(), 'start'], { env: environment() });
    await Promise.all([start(), start()]);
    expect(called()).toEqual(['npx', 'tsup']);
  });

  it('takes over the lock of a set-up that was interrupted', () => {
    write('.turbo/set-up.lock', String(spawnSync(process.execPath, ['-e', '0']).pid));
    expect(run(['start']).status).toBe(0);
  });

  it('builds before the tests and the benchmark, and passes on arguments and exit codes', () => {
    expect(run(['test', 'packages/io/'], { FAIL: 'vitest' }).status).toBe(7);
    expect(run(['bench', '--quick']).status).toBe(0);
    expect(called()).toEqual(['npx', 'turbo', 'vitest', 'turbo', 'tsx']);
    expect(calls()[2]).toBe('vitest run --tagsFilter=!slow packages/io/');
    expect(calls()[4]).toMatch(/bench\/src\/main\.ts --quick$/);
    run(['test', 'packages/io/'], { LOGVOL_REQUIRE_ALL: '1' });
    expect(calls().at(-1)).toBe('vitest run packages/io/');
  });

  it('builds the root package once for npm, and never for pnpm', () => {
    expect(run(['prepare'], { npm_config_user_agent: 'pnpm/10' })).toMatchObject({ status: 0, stderr: '' });
    run(['prepare'], { npm_config_user_agent: 'npm/11' });
    run(['prepare'], { npm_config_user_agent: 'npm/11' });
    expect(called()).toEqual(['npx', 'tsx']);
  });

  it('keeps a release dry when npm takes --dry-run for itself', () => {
    run(['release'], { npm_config_dry_run: 'true' });
    expect(calls().at(-1)).toBe('tsx tooling/release/publish.ts --dry-run');
  });

  it('shows its usage for an unknown task', () => {
    expect(run(['toString'])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage') });
  });
});
