// Packs the built packages and the root into .release/, and publishes each after those that it needs.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { manifestOf, packages, root, withNeeds } from './manifest.ts';
import { npm, packAll, tarballOf } from './pack.ts';
import { pendingNotes } from './pending-notes.ts';

const args = process.argv.slice(2);
const dryRun = args.includes('--dry-run');
const { name: rootName, version } = manifestOf(root);
const folder = join(root, '.release');

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

function obstacles(): string[] {
  const found = packages()
    .filter((manifest) => manifest.version !== version)
    .map((manifest) => `${manifest.name} is at ${manifest.version}, but ${rootName} is at ${version}.`);
  if (pendingNotes().length > 0) found.push('Changesets are pending. Run "npm run release:version".');
  const changes = execFileSync('git', ['status', '--porcelain'], { cwd: root, encoding: 'utf8' });
  if (changes !== '') found.push('The checkout has changes. Commit them.');
  return found;
}

if (args.some((arg) => arg !== '--dry-run')) stop('Usage: npm run release [-- --dry-run]');
const faults = obstacles();
if (faults.length > 0) stop(faults.join('\n'));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
packAll(folder);

const names = [...withNeeds(packages().map(({ name }) => name)), rootName];
const tarballs = names.map((name) => tarballOf(name, folder));
const flags = ['--access=public', '--loglevel=error', ...(dryRun ? ['--dry-run', '--offline'] : [])];
for (const [index, tarball] of tarballs.entries()) {
  if (npm(['publish', tarball, ...flags]) === 0) continue;
  const rest = tarballs.slice(index).join('\n');
  stop(`The release stopped. These are not published:\n${rest}`);
}
console.log(
  dryRun
    ? `Dry run: nothing was published. The ${names.length} tarballs of ${version} are in ${folder}.`
    : `Published ${names.length} packages. Tag them: git tag v${version}`,
);
