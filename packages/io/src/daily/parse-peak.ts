import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { quote } from '../phrases';

/** The start and the end of the peak, in hours from midnight. */
export function parsePeak(text: string): [start: number, end: number] {
  const match = /^(\d\d?)(?::([0-5]\d))? ?- ?(\d\d?)(?::([0-5]\d))?$/.exec(text) ?? [];
  const [start, end] = [1, 3].map((at) => Number(match[at]) + Number(match[at + 1] ?? 0) / 60);
  if (start < end && end <= 24) return [start, end];
  const message = say`${named('peak')} ${quote(String(text))} is not a span within one day. Write it as 8-22 or
    07:30-19:30.`;
  throw new LogvolError('invalid-option', message, { option: 'peak' });
}
