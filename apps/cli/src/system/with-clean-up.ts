import { Script } from 'node:vm';
import { exitCode } from '../exit-code';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Puts off the signals that end a process until the work in hand is over and the event loop has turned. */
function holdSignals(): () => void {
  const release = (): void => stopSignals.forEach((name) => process.off(name, raise));
  const raise = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const name of stopSignals) process.on(name, raise);
  return release;
}

/** Runs work that never yields, and tells whether Ctrl-C stopped it. No listener could be called meanwhile. */
function isInterrupted(work: () => void): boolean {
  try {
    new Script('work()').runInNewContext({ work }, { breakOnSigint: true, displayErrors: false });
    return false;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return true;
    throw error;
  }
}

/** Runs `cleanUp` however `work` ends. Ctrl-C stops the work at once; other signals wait for its end. */
export function withCleanUp(work: () => void, cleanUp: () => void): void {
  const release = holdSignals();
  let interrupted = false;
  try {
    // Under npm, Ctrl-C comes twice: from the terminal, and passed on. The outer run takes the second.
    const again = isInterrupted(() => {
      interrupted = isInterrupted(work);
      if (interrupted) cleanUp();
    });
    interrupted ||= again;
  } finally {
    cleanUp();
    // A signal that is waiting is delivered between these two turns.
    setImmediate(() => setImmediate(release));
  }
  if (!interrupted) return;
  release();
  process.exit(exitCode.interrupted);
}
