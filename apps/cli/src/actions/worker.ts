import { startWorker, type WorkerOptions } from '@logvol/batch';
import { formatWarnings, printable } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { offer } from '../plugins';
import { tell } from '../system/streams';

const say = (message: string): void => tell(`${printable(message)}\n`);
const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

export async function worker(flags: Flags): Promise<ExitCode> {
  const { threads, lock, patience = 60 } = flags as Partial<WorkerOptions>;
  const running = await startWorker({
    url: String(flags.queue),
    threads,
    lock,
    patience,
    plugins: offer.plugins,
    onNotice: say,
  });
  tell(formatWarnings(running.warnings));

  let stopping = false;
  const stop = (): void => {
    say(
      stopping
        ? 'Leaving the jobs in hand to other workers.'
        : 'Finishing the jobs in hand. Ctrl-C again stops at once.',
    );
    void (stopping ? running.abort() : running.close());
    stopping = true;
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  say(`Taking jobs from ${running.address} on ${count(running.threads, 'thread')}.`);
  await running.stopped;
  say(`Stopped after ${count(running.answered, 'job')}.`);
  return exitCode.success;
}
