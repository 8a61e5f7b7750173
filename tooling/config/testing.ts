import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of a file in the folder of real data that lies beside the checkout. */
export function shared(path: string): string {
  return fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
}

const hasShared = existsSync(shared('data'));

/** For `describe.skipIf`. The project's CI sets LOGVOL_REQUIRE_ALL, so there a missing folder fails the tests. */
export const withoutShared: boolean = !hasShared && process.env.LOGVOL_REQUIRE_ALL === undefined;

/** The title of a suite that needs the real data; it says so when the suite is skipped. */
export function onRealData(title: string): string {
  return withoutShared ? `${title} (skipped: needs ../shared)` : title;
}

/** The `code: message` of what a call throws, or `nothing` if it returns. */
export function refusal(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    return `${code ?? 'uncoded'}: ${message}`;
  }
  return 'nothing';
}

/** The largest absolute difference between two series; Infinity if their lengths or missing rows differ. */
export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = a.length === b.length ? 0 : Infinity;
  for (let t = 0; t < a.length; t++) {
    if (Number.isNaN(a[t]) !== Number.isNaN(b[t])) return Infinity;
    if (!Number.isNaN(a[t])) largest = Math.max(largest, Math.abs(a[t] - b[t]));
  }
  return largest;
}

/** The percent log returns of each euro rate, oldest first, read without the product's own reader. */
export function euroRates(): Map<string, Float64Array> {
  const [names, ...rows] = readFileSync(shared('data/ecb-rates.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(',').slice(1, -1));
  return new Map(
    names.map((name, column) => {
      const prices = rows
        .map((row) => Number(row[column]))
        .filter(Number.isFinite)
        .reverse();
      return [name, Float64Array.from(prices.slice(1), (price, t) => 100 * Math.log(price / prices[t]))];
    }),
  );
}

type Evaluate = (theta: Float64Array, gradient?: Float64Array, hessian?: Float64Array) => number;

/** The largest relative gaps between an objective's derivatives and central differences; the Hessian's among `exact`. */
export function derivativeGaps(
  evaluate: Evaluate,
  theta: Float64Array,
  exact: number[] = [...theta.keys()],
): { gradient: number; hessian: number } {
  const size = theta.length;
  const at = (point: Float64Array): { value: number; gradient: Float64Array; hessian: Float64Array } => {
    const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
    return { value: evaluate(point, gradient, hessian), gradient, hessian };
  };
  const gap = (own: number, up: number, down: number): number =>
    Math.abs(own - (up - down) / 2e-6) / (1 + Math.abs(own));
  const centre = at(theta);
  const gaps = { gradient: 0, hessian: 0 };
  theta.forEach((value, a) => {
    const [up, down] = [1e-6, -1e-6].map((step) => at(theta.with(a, value + step)));
    gaps.gradient = Math.max(gaps.gradient, gap(centre.gradient[a], up.value, down.value));
    for (const b of exact.includes(a) ? exact : []) {
      gaps.hessian = Math.max(
        gaps.hessian,
        gap(centre.hessian[a * size + b], up.gradient[b], down.gradient[b]),
      );
    }
  });
  return gaps;
}
