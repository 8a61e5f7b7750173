import type { CorrelationProcess } from '@logvol/dcc';
import { cumulantFunction } from '@logvol/loggarch/internal';
import type { LinearSystem } from './linear-system';

/** The series below needs some 30 / (1 − ρ²) terms. */
const LARGEST_CORRELATION = 0.999;

/** For a standard normal pair, E|x|^{2a} |y|^{2b} = E|x|^{2a} E|y|^{2b} ₂F₁(−a, −b; ½; ρ²). This is ln ₂F₁. */
function logDependence(a: number, b: number, rho: number): number {
  let sum = 0;
  for (let n = 0, term = 1; Math.abs(term) > 1e-15 * Math.abs(sum); n++) {
    term *= ((n - a) * (n - b) * rho * rho) / ((n + 0.5) * (n + 1));
    sum += term;
  }
  return Math.log1p(sum);
}

export const isConstant = ({ params }: CorrelationProcess): boolean => params.a === 0 && !params.g;

/** w ↦ ln E exp(w · (v − E v)) for the sources v of `weightsIn`, or `null` where the shocks' joint distribution gives no formula. */
export function jointCumulant(
  { equations, sign }: LinearSystem,
  correlation: CorrelationProcess,
  inLevels: boolean,
): ((w: Float64Array) => number) | null {
  const { target } = correlation;
  const size = equations.length;
  const isIndependent = target.every((row, i) => row.every((value, k) => i === k || value === 0));
  const isNormalPair =
    size === 2 &&
    !inLevels &&
    sign.length === 0 &&
    Math.abs(target[0][1]) <= LARGEST_CORRELATION &&
    equations.every(({ density }) => density.id === 'normal');
  // Uncorrelated t innovations still share their scale.
  if (!isConstant(correlation) || correlation.params.nu !== undefined || !(isIndependent || isNormalPair))
    return null;
  const each = equations.map(({ density }) => cumulantFunction(density));
  return (w) => {
    let sum = isIndependent ? 0 : logDependence(w[0], w[1], target[0][1]);
    for (let k = 0; k < size; k++) sum += each[k](w[k], w.length > size ? w[size + k] : 0);
    return sum;
  };
}
