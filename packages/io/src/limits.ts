import { LogvolError } from '@logvol/core';

/** The byte limit keeps the text under the longest string that JavaScript engines allow. */
export const limits = {
  bytes: 500_000_000,
  rows: 20_000_000,
  columns: 20_000,
  cells: 50_000_000,
  'levels of nesting': 64,
  'keys and values': 100_000_000,
} as const;

export function checkLimit(file: string, what: keyof typeof limits, count: number, line?: number): void {
  if (count <= limits[what]) return;
  const place = line === undefined ? '' : ` (line ${line})`;
  throw new LogvolError(
    'too-large',
    `${file} has more than ${limits[what].toLocaleString('en')} ${what}${place}, the most that can be read. Split it, or export less.`,
    { line },
  );
}
