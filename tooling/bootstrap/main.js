// The entry of `npm start`, `npm test` and the other scripts that build first. It runs before anything is
// installed, so this folder imports only Node's own modules.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildAll, buildApp, buildApps, buildCommand, buildPage, buildRoot, command, page } from './build.js';
import { install } from './install.js';
import { withLock } from './lock.js';
import { root, runTool, SetUpError } from './run.js';

/**
 * Runs a program in this process, so that it gets the user's folder, input, signals and exit code as they are.
 * @param {string} program
 * @param {string[]} args
 */
async function runHere(program, args) {
  process.chdir(process.env.INIT_CWD ?? process.cwd());
  process.argv = [process.execPath, program, ...args];
  await import(pathToFileURL(program).href);
}

/** @param {() => void} build */
function prepare(build) {
  return withLock(() => {
    install();
    build();
  });
}

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const tasks = {
  async start(args) {
    await prepare(buildCommand);
    await runHere(command, args);
  },
  install: () => prepare(() => undefined),
  build: (args) => prepare(() => buildAll(args)),
  async test(args) {
    await prepare(buildApps);
    // Where nothing may be skipped, the slow tests join the others, and share their loaded and compiled code.
    const filter = process.env.LOGVOL_REQUIRE_ALL ? [] : ['--tagsFilter=!slow'];
    process.exitCode = runTool('vitest', ['run', ...filter, ...args]);
  },
  async slow(args) {
    await prepare(buildApps);
    const config = '--config=tooling/config/vitest-slow.ts';
    process.exitCode = runTool('vitest', ['run', config, '--tagsFilter=slow', ...args]);
  },
  async papers(args) {
    await prepare(() => buildApp('papers'));
    await runHere(join(root, 'apps/papers/dist/main.js'), args);
  },
  async web(args) {
    await prepare(buildPage);
    process.exitCode = runTool('vite', ['preview', ...args], { cwd: page });
  },
  async bench(args) {
    // Its own tsconfig makes it time the built packages, not their sources.
    const bench = join(root, 'tooling/bench');
    await prepare(buildAll);
    process.exitCode = runTool('tsx', [
      '--tsconfig',
      join(bench, 'tsconfig.json'),
      join(bench, 'src/main.ts'),
      ...args,
    ]);
  },
  async prepare() {
    // npm runs this before it packs the root or installs it from git. pnpm runs it within `install`, and would recurse.
    if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) await prepare(buildRoot);
  },
  async installs(args) {
    await prepare(buildAll);
    process.exitCode = runTool('vitest', ['run', '--root', 'tooling/installs', ...args]);
  },
  async release(args) {
    // npm keeps a --dry-run that comes before `--` for itself, and would apply it to the build as well.
    const kept = process.env.npm_config_dry_run === 'true' ? ['--dry-run'] : [];
    delete process.env.npm_config_dry_run;
    await prepare(buildAll);
    process.exitCode = runTool('tsx', ['tooling/release/publish.ts', ...kept, ...args]);
  },
};

const [name, ...args] = process.argv.slice(2);
if (Object.hasOwn(tasks, name)) {
  try {
    await tasks[name](args);
  } catch (error) {
    if (!(error instanceof SetUpError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
} else {
  console.error(`Usage: node tooling/bootstrap/main.js ${Object.keys(tasks).join('|')} [arguments]`);
  process.exitCode = 2;
}
