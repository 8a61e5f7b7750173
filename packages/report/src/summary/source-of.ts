import type { Warning } from '@logvol/core';
import type { Source, SummaryOptions } from './types';

/** Where a series came from, without its rows and warnings. */
export function sourceOf(source: SummaryOptions['source']): Source | null {
  if (source === undefined) return null;
  const { file, kind, transform, where, choices } = source;
  return { file, kind, transform, ...(where && { where }), choices };
}

/** The reader and the model may both notice a thing, such as a long gap. The reader's words are kept. */
export function mergeWarnings(read: readonly Warning[], fitted: readonly Warning[]): Warning[] {
  return [...read, ...fitted.filter(({ code }) => !read.some((warning) => warning.code === code))];
}
