/** A longer buffer is allowed, so that one workspace can hold matrices of several sizes. */
export function requireSquare(a: ArrayLike<number>, n: number): void {
  if (!Number.isInteger(n) || n < 0) throw new RangeError(`A matrix size must be a whole number, not ${n}.`);
  if (a.length < n * n) throw new RangeError(`A ${n} × ${n} matrix needs ${n * n} entries, not ${a.length}.`);
}
