import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readIfPresent, root } from './run.js';

const lock = join(root, '.turbo/set-up.lock');
const POLL_MS = 100;
/** An owner writes its process id at once, so a lock that stays empty for this long has none. */
const EMPTY_MS = 2000;

/** @param {unknown} error */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

function acquire() {
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    // A checkout that cannot be written needs no lock, and may well be built already.
    if (codeOf(error) === 'EACCES' || codeOf(error) === 'EROFS') return true;
    throw error;
  }
}

function isAbandoned() {
  const owner = Number(readIfPresent(lock));
  if (!(owner > 0))
    return Date.now() - (statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > EMPTY_MS;
  try {
    process.kill(owner, 0); // signal 0 only asks whether the process exists
    return owner === process.pid;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * Lets one process set up at a time, as when two `npm start` commands are joined by a pipe.
 * @param {() => void} work
 */
export async function withLock(work) {
  for (let polls = 0; !acquire(); polls++) {
    if (polls === 10) console.error(`Waiting for another set-up to end. If none is running, delete ${lock}.`);
    if (isAbandoned()) rmSync(lock, { force: true });
    else await setTimeout(POLL_MS);
  }
  try {
    work();
  } finally {
    if (readIfPresent(lock) === String(process.pid)) rmSync(lock);
  }
}
