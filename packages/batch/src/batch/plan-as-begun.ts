import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { onFile } from './file-error';
import { headerOf } from './line';
import type { BatchOptions, Plan } from './types';

function startsWith(path: string, text: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const start = Buffer.alloc(Buffer.byteLength(text));
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, start);
  } finally {
    closeSync(descriptor);
  }
  return start.toString() === text;
}

/** A CSV of forecasts or backtests that an earlier release began has fewer columns, and is finished with those. */
export function planAsBegun(plan: Plan, { output, resume }: BatchOptions): Plan {
  if (!resume || typeof output !== 'string' || plan.task === 'fit' || plan.format !== 'csv') return plan;
  const earlier: Plan[] = [
    { ...plan, isUnpriced: true },
    { ...plan, isUnpriced: true, isNarrow: true },
  ];
  return earlier.find((begun) => onFile('write', output, () => startsWith(output, headerOf(begun)))) ?? plan;
}
