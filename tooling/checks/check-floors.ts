// Usage: tsx tooling/checks/check-floors.ts [root of the workspace]
import { fileURLToPath } from 'node:url';
import { floorViolations } from './floor-violations';
import { readWorkspace } from './read-workspace';

const root = process.argv[2] ?? fileURLToPath(new URL('../..', import.meta.url));
const members = readWorkspace(root);
const violations = members.length > 0 ? floorViolations(members) : [`There are no packages in ${root}.`];

for (const violation of violations) console.error(violation);
if (violations.length > 0) process.exitCode = 1;
else console.log(`The floors hold in ${members.length} packages and apps.`);
