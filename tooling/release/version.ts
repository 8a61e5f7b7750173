// Applies the pending changesets. Changesets does not see a workspace's root, so its version and changelog follow here.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent, runTool } from '../bootstrap/run.js';
import { manifestOf, packages, root } from './manifest.ts';
import { pendingNotes } from './pending-notes.ts';

const TITLE = '# logvol\n';

const notes = pendingNotes().filter((note) => note !== '');
const manifest = manifestOf(root);
process.exitCode = runTool('@changesets/cli', ['version']);

const [{ version }] = packages();
if (process.exitCode === 0 && version !== manifest.version) {
  writeFileSync(join(root, 'package.json'), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
  const changelog = join(root, 'CHANGELOG.md');
  const earlier = readIfPresent(changelog)?.slice(TITLE.length) ?? '';
  const items = notes.map((note) => `- ${note.replace(/\n(?=.)/g, '\n  ')}\n`).join('');
  writeFileSync(changelog, `${TITLE}\n## ${version}\n\n${items}${earlier}`);
  console.log(`logvol and its packages are at ${version}.`);
}
