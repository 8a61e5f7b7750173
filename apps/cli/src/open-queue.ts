import { queueRunner, type Runner } from '@logvol/batch';
import { printable } from '@logvol/toolkit/internal';
import { tell } from './system/streams';

/** It has a file of its own so that a batch on threads does not load the queue's code. */
export function openQueue(url: string): Promise<Runner> {
  return queueRunner({ url, onNotice: (message) => tell(`${printable(message)}\n`) });
}
