import { LogvolError } from '@logvol/core';

/** The parser repeats an unknown flag or command, which may hold the URL of a queue. */
export const withoutPassword = (message: string): string => message.replace(/(rediss?:\/+)\S*@/gi, '$1***@');

/** Taken for a file, the URL would be repeated in the results, password and all. */
export function refuseStrayQueue(words: readonly string[]): void {
  if (!words.some((word) => /^rediss?:\/\//i.test(word))) return;
  throw new LogvolError('invalid-option', 'A Redis URL is not a file. Put it after --queue.', {
    option: 'queue',
  });
}
