/** Whether every root of xᵖ − c₁ xᵖ⁻¹ − … − cₚ is smaller than `radius`, by the Schur-Cohn step-down. */
function allInside(c: readonly number[], radius: number): boolean {
  const a = Float64Array.from(c, (value, i) => value / radius ** (i + 1));
  for (let last = a.length - 1; last >= 0; last--) {
    const k = a[last];
    if (!(Math.abs(k) < 1)) return false;
    const scale = 1 / (1 - k * k);
    for (let i = 0, j = last - 1; i <= j; i++, j--) {
      const front = a[i];
      a[i] = (front + k * a[j]) * scale;
      if (i < j) a[j] = (a[j] + k * front) * scale;
    }
  }
  return true;
}

/** The point where `isAbove` turns true, between two positive ends. */
function bisect(low: number, high: number, isAbove: (x: number) => boolean): number {
  while (high - low > 1e-13 * high) {
    const middle = (low + high) / 2;
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/**
 * The largest modulus of a root, for cₚ ≠ 0, without finding the others. It lies between |cₚ|^(1/p) and Cauchy's
 * bound, the x with Σ |cᵢ| x⁻ⁱ = 1, and equals that bound when no coefficient is negative.
 */
export function dominantRootOfLong(c: readonly number[]): number {
  const least = Math.abs(c[c.length - 1]) ** (1 / c.length);
  const most = 1 + c.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const cauchy = bisect(
    least,
    most,
    (x) => c.reduceRight((sum, value) => (sum + Math.abs(value)) / x, 0) < 1,
  );
  return c.every((value) => value >= 0) ? cauchy : bisect(least, cauchy, (x) => allInside(c, x));
}
