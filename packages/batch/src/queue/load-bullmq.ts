import type * as BullMq from 'bullmq';
import { queueError } from './queue-error';

export type Bull = typeof BullMq;

export async function loadBullMq(): Promise<Bull> {
  try {
    return await import('bullmq');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes("'bullmq'")) throw error;
    throw queueError(
      'A queue needs the package bullmq, which is not installed. Run "npm install bullmq@5" where logvol is installed, globally if logvol is global.',
    );
  }
}
