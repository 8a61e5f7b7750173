import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { withCleanUp } from './with-clean-up';

/** Where a path leads, also through a link to a file that does not exist yet. */
export function followLinks(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    return followLinks(resolve(folder, fs.readlinkSync(path)));
  }
  return join(folder, basename(path));
}

function writeAndClose(descriptor: number, chunks: Iterable<string>, finish?: () => void): void {
  try {
    for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
    finish?.();
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Leaves the whole new text at `path`, or else what was there before. */
export function writeAtomically(path: string, chunks: Iterable<string>): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A pipe or a device is written to, never replaced. A folder fails here with its own error.
  if (existing ? !existing.isFile() : path.endsWith('/'))
    return writeAndClose(fs.openSync(path, 'w'), chunks);
  if (existing) fs.accessSync(path, fs.constants.W_OK);

  const target = followLinks(path);
  const draft = join(dirname(target), `.logvol-${process.pid}-${Date.now()}.tmp`);
  const write = (): void => {
    const descriptor = fs.openSync(draft, 'wx', existing?.mode);
    writeAndClose(descriptor, chunks, () => {
      if (existing) fs.fchmodSync(descriptor, existing.mode);
      fs.fsyncSync(descriptor);
    });
    fs.renameSync(draft, target);
  };
  withCleanUp(write, () => fs.rmSync(draft, { force: true }));
}
