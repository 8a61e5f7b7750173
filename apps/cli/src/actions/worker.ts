import { startWorker, type WorkerOptions } from '@logvol/batch';
import { printable } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { tell } from '../system/streams';

const say = (message: string): void => tell(`${printable(message)}\n`);
const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

export async function worker({ queue, ...flags }: Flags): Promise<ExitCode> {
  const running = await startWorker({
    ...(flags as Partial<WorkerOptions>),
    url: String(queue),
    onNotice: say,
  });

  await new Promise<void>((resolve) => {
    let stopping = false;
    const stop = (): void => {
      say(
        stopping
          ? 'Leaving the jobs in hand to other workers.'
          : 'Finishing the jobs in hand. Ctrl-C again stops at once.',
      );
      resolve(stopping ? running.abort() : running.close());
      stopping = true;
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    say(`Taking jobs from ${running.address} on ${count(running.threads, 'thread')}.`);
  });
  say(`Stopped after ${count(running.answered, 'job')}.`);
  return exitCode.success;
}
