// Usage: tsx tooling/api/main.ts [--update]. It reads the built packages and the built command.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { commandRecords } from './command-records';
import { packageReports } from './package-reports';
import { packageFolders, root } from './packages';
import { checkRecord, writeRecord } from './record';

const { update } = parseArgs({ options: { update: { type: 'boolean' } } }).values;
const folder = join(root, 'tooling/api/record');
const current = new Map([...packageReports(packageFolders), ...(await commandRecords())]);

if (update) {
  writeRecord(folder, current);
  console.log(`Wrote ${current.size} files to tooling/api/record. Read the diff, and add a changeset.`);
} else {
  const complaint = checkRecord(folder, current);
  if (complaint === null) console.log(`The interfaces match all ${current.size} files of their record.`);
  else {
    console.error(complaint);
    process.exitCode = 1;
  }
}
