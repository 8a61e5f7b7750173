import { eigenvalues } from './eigenvalues';
import type { Complex } from './francis-qr';
import { dominantRootOfLong } from './long-polynomial';

/** Beyond this degree, finding every root costs far more than finding the largest. */
const LONG = 24;

const real = (re: number): Complex => ({ re, im: 0 });
const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

/** x = c₁/2 ± √(c₁²/4 + c₂). The smaller real root comes from the product −c₂, which does not cancel. */
function quadraticRoots(c1: number, c2: number): Complex[] {
  const centre = c1 / 2;
  const discriminant = centre * centre + c2;
  const spread = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return [spread, -spread].map((im) => ({ re: centre, im }));
  const larger = centre < 0 ? centre - spread : centre + spread;
  return [real(larger), real(-c2 / larger)];
}

/** Eigenvalues of the companion matrix in z = x / s, where s = max |cᵢ|^(1/i) balances its entries. */
function companionRoots(c: number[]): Complex[] {
  const p = c.length;
  const sizes = c.map((value, i) => Math.abs(value) ** (1 / (i + 1)));
  const s = Math.max(...sizes);
  const companion = new Float64Array(p * p);
  for (let i = 0; i < p; i++) companion[i] = Math.sign(c[i]) * (sizes[i] / s) ** (i + 1);
  for (let i = 1; i < p; i++) companion[i * p + i - 1] = 1;
  return eigenvalues(companion, p).map(({ re, im }) => ({ re: s * re, im: s * im }));
}

/** The p roots of xᵖ − c₁ xᵖ⁻¹ − … − cₚ, largest modulus first. */
export function polynomialRoots(coefficients: ArrayLike<number>): Complex[] {
  const c = Array.from(coefficients);
  if (!c.every(Number.isFinite)) throw new RangeError('Polynomial roots need finite coefficients.');
  while (c.at(-1) === 0) c.pop();
  const roots = c.length < 2 ? c.map(real) : c.length === 2 ? quadraticRoots(c[0], c[1]) : companionRoots(c);
  while (roots.length < coefficients.length) roots.push(real(0));
  return roots.sort((a, b) => modulus(b) - modulus(a));
}

/** The largest modulus among the roots of xᵖ − c₁ xᵖ⁻¹ − … − cₚ; 0 if there are none. */
export function dominantRoot(coefficients: ArrayLike<number>): number {
  const c = Array.from(coefficients);
  while (c.at(-1) === 0) c.pop();
  if (c.length > LONG && c.every(Number.isFinite)) return dominantRootOfLong(c);
  return c.length === 0 ? 0 : modulus(polynomialRoots(c)[0]);
}
