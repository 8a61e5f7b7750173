import type { Source, SummaryOptions } from './types';

/** Where a series came from, without its rows and warnings. */
export function sourceOf(source: SummaryOptions['source']): Source | null {
  if (source === undefined) return null;
  const { file, kind, transform, where, choices } = source;
  return { file, kind, transform, ...(where && { where }), choices };
}
