import type { Process } from '@logvol/core';
import { leastSquares } from '@logvol/linalg';

/** The coefficient, in the equation of the series `to`, of a term of the series `from`. */
interface Entry {
  readonly kind: string;
  readonly to: number;
  readonly from: number;
  readonly lag: number;
  readonly value: number;
}

/** ln σ²_t = omega + Σ A_l ln ε²_{t−l} + Σ B_l ln σ²_{t−l} + Σ S_l n_{t−l}, by its entries other than 0. */
export interface LinearSystem {
  readonly equations: readonly Process[];
  readonly alpha: readonly Entry[];
  readonly sign: readonly Entry[];
  /** The entries of A and of B, which add up to Φ. */
  readonly feedback: readonly Entry[];
  readonly reach: number;
  /** For each series, whether it takes a term from another. */
  readonly isFed: readonly boolean[];
  /** The terms beyond this form: slopes, `eqwma` terms and regressors. */
  readonly others: readonly string[];
}

export function linearSystem(names: readonly string[], equations: readonly Process[]): LinearSystem {
  const entries: Entry[] = [];
  const others = new Set<string>();
  equations.forEach(({ params, equations: shown }, to) => {
    for (const { parameter = 'g' } of shown[shown.length - 1].terms) {
      if (parameter === 'omega' || params[parameter] === 0) continue;
      const [, kind, lag, other = names[to]] =
        /^(alpha|beta|sign|eqwma)(\d+)(?:\[(.*)\])?$/s.exec(parameter) ?? [];
      if (kind === undefined || kind === 'eqwma') others.add(parameter);
      entries.push({ kind, to, from: names.indexOf(other), lag: Number(lag ?? 0), value: params[parameter] });
    }
  });
  const of = (...kinds: string[]): Entry[] => entries.filter(({ kind }) => kinds.includes(kind));
  return {
    equations,
    alpha: of('alpha'),
    sign: of('sign'),
    feedback: of('alpha', 'beta'),
    reach: entries.reduce((most, { lag }) => Math.max(most, lag), 1),
    isFed: names.map((_, i) => entries.some(({ to, from }) => to === i && from !== i)),
    others: [...others],
  };
}

/** E ln σ² = (I − Σ Φ_l)⁻¹ (omega + Σ A_l E ln z² + Σ S_l E n), or `null` if the matrix is singular. */
export function meanLogVariances({ equations, alpha, sign, feedback }: LinearSystem): Float64Array | null {
  const elnz2 = equations.map(({ density }) => density.meanLogSquare());
  const level = Float64Array.from(equations, ({ params }) => params.omega);
  for (const { to, from, value } of alpha) level[to] += value * elnz2[from];
  for (const { to, value } of sign) level[to] += value * equations[to].density.cdf(0);
  const columns = equations.map((_, from) => level.map((_, to) => Number(to === from)));
  for (const { to, from, value } of feedback) columns[from][to] -= value;
  const solved = leastSquares(columns, level);
  return solved.status === 'ok' ? solved.coefficients : null;
}

/**
 * The weights in one series' ln σ² of each series' ln z², and then of each n if there are sign terms. They are that
 * series' rows of Σ Π_{j−l} A_l and Σ Π_{j−l} S_l, where Π₀ = I and Π_j = Σ Π_{j−l} Φ_l.
 */
export function weightsIn(
  { equations, alpha, sign, feedback }: LinearSystem,
  place: number,
  length: number,
): Float64Array[] {
  const pi = equations.map(() => new Float64Array(length + 1));
  pi[place][0] = 1;
  for (let j = 1; j <= length; j++) {
    for (const entry of feedback) {
      if (entry.lag <= j) pi[entry.from][j] += pi[entry.to][j - entry.lag] * entry.value;
    }
  }
  return (sign.length > 0 ? [alpha, sign] : [alpha]).flatMap((impulses) => {
    const weights = equations.map(() => new Float64Array(length));
    for (const { to, from, lag, value } of impulses) {
      for (let j = lag; j <= length; j++) weights[from][j - 1] += pi[to][j - lag] * value;
    }
    return weights;
  });
}
