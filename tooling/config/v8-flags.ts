/**
 * Tests run much code a few times each, so V8 would spend a quarter of their processor time on optimising it and on
 * collecting a small heap in parallel. Only the V8 of Node 20 has the last flag.
 */
export const V8_FLAGS: string[] = [
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--single-threaded-gc',
  ...(process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=2000000'] : []),
];
