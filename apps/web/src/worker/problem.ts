import type { Problem } from './types';

/** Anything thrown, as data that can cross between threads. */
export function problemOf(error: unknown): Problem {
  if (!(error instanceof Error)) return { message: String(error) };
  if (error.name !== 'LogvolError') return { message: error.message };
  const { message, parts, code, option } = error as Problem;
  return { message, parts, code, option };
}
