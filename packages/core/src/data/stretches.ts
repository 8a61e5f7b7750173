const STRETCH = 256;

/**
 * Runs a loop over some rows a stretch at a time. V8 compiles a long loop during its first call, before the lines
 * after it have ever run, and can then leave the function ten times as slow for good. A stretch ends before that.
 */
export function inStretches(length: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < length; from += STRETCH) work(from, Math.min(from + STRETCH, length));
}
