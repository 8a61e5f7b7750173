import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe } from 'vitest';
import { root } from '../../release/manifest.ts';
import { Project } from './project.ts';
import { itIsTheRootPackage } from './root-package.ts';

const LEFT_OUT = ['.git', '.turbo', 'node_modules', 'dist', '.examples', 'reference'];

/** A repository of the working tree, so that changes are tested before they are committed. */
async function repository(): Promise<string> {
  const copy = new Project();
  cpSync(root, copy.folder, { recursive: true, filter: (path) => !LEFT_OUT.includes(basename(path)) });
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];
  await copy.run('git', 'init');
  await copy.run('git', 'add', '.');
  await copy.run('git', ...author, 'commit', '--quiet', '--message', 'Copy the working tree');
  return `git+${pathToFileURL(copy.folder).href}`;
}

describe('the root package from git', () => itIsTheRootPackage(repository));
