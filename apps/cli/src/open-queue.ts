import { queueRunner } from '@logvol/batch';
import { formatWarnings, printable } from '@logvol/toolkit/internal';
import { tell } from './system/streams';

/** It has a file of its own so that a batch on threads does not load the queue's code. */
export async function openQueue(url: string): ReturnType<typeof queueRunner> {
  const runner = await queueRunner({ url, onNotice: (message) => tell(`${printable(message)}\n`) });
  tell(formatWarnings(runner.warnings));
  return runner;
}
