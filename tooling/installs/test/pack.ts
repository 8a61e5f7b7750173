import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { packAll } from '../../release/pack.ts';

declare module 'vitest' {
  interface ProvidedContext {
    /** A folder outside the checkout, which holds the tarballs and every test's project. */
    scratch: string;
  }
}

/** Packs everything once, as a release does. */
export default function pack({ provide }: TestProject): () => void {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'logvol-installs-')));
  const remove = () => rmSync(scratch, { recursive: true, force: true });
  try {
    packAll(scratch);
  } catch (error) {
    remove();
    throw error;
  }
  provide('scratch', scratch);
  return remove;
}
