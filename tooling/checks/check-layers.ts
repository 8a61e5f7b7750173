// Usage: tsx tooling/checks/check-layers.ts [root of the workspace]
import { fileURLToPath } from 'node:url';
import { corePartViolations, importCycles } from './import-cycles';
import { layerViolations } from './layer-violations';
import { readWorkspace } from './read-workspace';

const root = process.argv[2] ?? fileURLToPath(new URL('../..', import.meta.url));
const members = readWorkspace(root);
const violations =
  members.length > 0
    ? [layerViolations, corePartViolations, importCycles].flatMap((check) => check(members))
    : [`There are no packages in ${root}.`];

for (const violation of violations) console.error(violation);
if (violations.length > 0) process.exitCode = 1;
else console.log(`The layers hold in ${members.length} packages and apps, and no imports form a cycle.`);
