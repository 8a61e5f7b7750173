/**
 * P(∫ |B(r)|² dr > x) for a Brownian bridge B of k dimensions, by inversion of its characteristic function (Imhof 1961).
 * The integral is Σ χ²_k / (π j)², so at u / 2 that function is (sin w / w)^(−k/2), with w = a (1 + i) and a = √(u / 2).
 */
export function bridgeTail(x: number, k: number): number {
  // Beyond this the chance is far below the error of the sum, which is about 1e-10.
  const far = k / 2 + 8;
  if (x > far) return 0;
  const step = (2 * Math.PI) / far;
  let sum = 0;
  for (let u = step / 2, size = 1; size > 1e-11; u += step) {
    const a = Math.sqrt(u / 2);
    const [real, imaginary] = [1 - Math.exp(-2 * a) * Math.cos(2 * a), -Math.exp(-2 * a) * Math.sin(2 * a)];
    const logModulus = a + Math.log(Math.hypot(real, imaginary) / (2 * Math.SQRT2 * a));
    const angle = Math.PI / 4 - a + Math.atan2(imaginary, real);
    size = Math.exp((-k / 2) * logModulus) / u;
    sum += size * Math.sin(-(k * angle + x * u) / 2);
  }
  return Math.min(1, Math.max(0, 0.5 + (sum * step) / Math.PI));
}
