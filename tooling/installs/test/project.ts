import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { inject } from 'vitest';
import { root } from '../../release/manifest.ts';
import { tarballOf } from '../../release/pack.ts';

export const tarball = (name: string): string => tarballOf(name, inject('scratch'));

/** A user's environment: nothing in it leads to the checkout's modules or tools. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) =>
        !/^(npm_(package|lifecycle|config_local_prefix)|NODE_(PATH|ENV)$|INIT_CWD$|VITEST)/.test(key),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.startsWith(root))
    .join(delimiter),
};

/** Only the registry needs extra certificates, and Node reads them at every start. */
const offline = { ...env, NODE_EXTRA_CA_CERTS: undefined };

/** An empty npm project outside the checkout. */
export class Project {
  readonly folder = mkdtempSync(join(inject('scratch'), 'project-'));

  /** `compiler` is the package that `compile` runs: TypeScript 7, or `typescript`, which is 6 and ten times as slow. */
  constructor(private readonly compiler = 'typescript-native') {
    this.write('package.json', '{ "private": true, "type": "module" }');
  }

  read(path: string): string {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  write(path: string, text: string): void {
    writeFileSync(join(this.folder, path), text);
  }

  copy(fixture: string, path: string): void {
    cpSync(new URL(`fixtures/${fixture}`, import.meta.url), join(this.folder, path), { recursive: true });
  }

  /** Resolves to the standard output, and rejects with all the output if the program fails. */
  run(program: string, ...args: string[]): Promise<string> {
    return new Promise((resolve, reject) => {
      const options = { cwd: this.folder, env: args[0] === 'install' ? env : offline, maxBuffer: 2 ** 26 };
      execFile(program, args, options, (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
      );
    });
  }

  async json(program: string, ...args: string[]) {
    return JSON.parse(await this.run(program, ...args));
  }

  install(...specifiers: string[]): Promise<string> {
    return this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);
  }

  /** The names of all the installed packages. */
  installed(): string[] {
    const paths = Object.keys(JSON.parse(this.read('package-lock.json')).packages);
    return paths.flatMap((path) => /.*node_modules\/(.+)/.exec(path)?.[1] ?? []).sort();
  }

  /** Compiles strictly, and checks the installed declarations too. No `@types` package is at hand. */
  compile(...args: string[]): Promise<string> {
    const tsc = join(root, 'node_modules', this.compiler, 'bin/tsc');
    return this.run(
      'node',
      tsc,
      '--ignoreConfig',
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      'node16',
      '--target',
      'es2022',
      ...args,
    );
  }
}
