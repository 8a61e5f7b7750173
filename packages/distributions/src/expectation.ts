import { integrate } from './integrate';

/** Within e^±345, z² is still a normal floating-point number. */
const WIDEST_LOG = 345;
/** A weight of e^−660 leaves room for the f that would balance it. */
const LEAST_LOG_WEIGHT = -660;
/** An odd centre keeps the nodes off round values of z, where f may be singular. */
const CENTRE = -0.0371;

/** Points from the centre outwards, ever further apart, as far as the weight can be represented. */
function reach(logWeight: (u: number) => number, direction: number): number[] {
  const inside = (u: number): boolean => Math.abs(u) <= WIDEST_LOG && logWeight(u) > LEAST_LOG_WEIGHT;
  const points: number[] = [];
  // The support may have gaps, so the search for its end starts from the last of these points that is in it.
  for (let u = CENTRE, step = 0.25; Math.abs(u) <= WIDEST_LOG; step *= 1.2)
    points.push((u += direction * step));
  while (points.length > 0 && !inside(points[points.length - 1])) points.pop();
  let u = points.length > 0 ? points[points.length - 1] : CENTRE;
  let step = 0.25 * 1.2 ** points.length;
  while (step > 1e-13 * Math.max(1, Math.abs(u))) {
    if (inside(u + direction * step)) {
      u += direction * step;
      points.push(u);
      step *= 1.2;
    } else {
      step /= 4;
    }
  }
  return points;
}

/** The integral of g beyond `edge`, taking it to fade as exp(−rate · distance), as a power of z does. */
function remainder(g: (u: number) => number, edge: number): number {
  const step = (edge - CENTRE) / 100;
  const last = g(edge);
  if (last === 0) return 0;
  const rate = Math.log(Math.abs(g(edge - step) / last)) / Math.abs(step);
  if (rate > 1e-9) return last / rate;
  // A bounded f that only swings about is not divergence.
  return Math.abs(last) < 1e-100 ? 0 : last * Infinity;
}

/** ∫ f(z) p(z) dz over the half line with this sign, in u = ln|z|. */
function halfLine(logPdf: (z: number) => number, f: (z: number) => number, sign: number): number {
  const logWeight = (u: number): number => u + logPdf(sign * Math.exp(u));
  const g = (u: number): number => {
    const z = sign * Math.exp(u);
    const weight = Math.exp(u + logPdf(z));
    if (weight === 0) return 0;
    let value = f(z);
    // A single singular point has no weight, so look just beside it.
    if (!Number.isFinite(value)) value = f(z * (1 + 1e-13));
    if (Number.isNaN(value)) throw new RangeError(`The function to be averaged gives NaN at ${z}.`);
    return value * weight;
  };
  const breaks = [...reach(logWeight, -1).reverse(), CENTRE, ...reach(logWeight, 1)];
  const body = integrate(g, breaks);
  // Nothing lies beyond the end of a bounded support.
  const beyond = (edge: number, direction: number): number =>
    logWeight(edge + direction * 1e-6) === -Infinity ? 0 : remainder(g, edge);
  return Number.isFinite(body) ? body + beyond(breaks[0], -1) + beyond(breaks[breaks.length - 1], 1) : body;
}

/**
 * E f(z) = Σ± ∫ f(±e^u) p(±e^u) e^u du. In u = ln|z|, both a heavy tail and a singularity at 0 become
 * smooth exponential decay.
 */
export function expectation(logPdf: (z: number) => number, f: (z: number) => number): number {
  const value = halfLine(logPdf, f, -1) + halfLine(logPdf, f, 1);
  if (Number.isNaN(value))
    throw new RangeError('The expectation does not exist: it has infinite parts of both signs.');
  return value;
}
