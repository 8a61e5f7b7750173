import type { ReadOptions } from './types';

/** Reports progress, lets other work run, and stops the read if it was aborted meanwhile. */
export async function pause(options: ReadOptions, done: number, total: number): Promise<void> {
  options.onProgress?.({ done, total });
  await new Promise((resolve) => setTimeout(resolve));
  options.signal?.throwIfAborted();
}
