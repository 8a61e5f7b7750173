import type { Recursion, Specification } from './specification';

/** The functions of σ that a mean may have. */
export const IN_MEAN = {
  sigma: { symbol: 'σ(t)', of: (sigma: number) => sigma },
  variance: { symbol: 'σ²(t)', of: (sigma: number) => sigma * sigma },
  'log-variance': { symbol: 'ln σ²(t)', of: (sigma: number) => 2 * Math.log(sigma) },
};

function adding(recursion: Recursion, term: (sigma: number) => number): Recursion {
  return {
    presample: (t) => recursion.presample(t),
    sigma: (t) => recursion.sigma(t),
    record: (t) => recursion.record(t),
    inMean: (t, sigma) => term(sigma) + (recursion.inMean?.(t, sigma) ?? 0),
  };
}

/** The same equations with kappa times a function of σ_t in the mean (Engle, Lilien and Robins 1987). */
export function withTermInMean(base: Specification, kind: keyof typeof IN_MEAN): Specification {
  const { symbol, of } = IN_MEAN[kind];
  return {
    ...base,
    name: `${base.name} in mean`,
    hasInMean: true,
    mean: {
      ...base.mean,
      show(params) {
        const shown = base.mean.show(params);
        return shown && { ...shown, terms: shown.terms.toSpliced(-1, 0, { parameter: 'kappa', symbol }) };
      },
    },
    parameterNames: (params) => ['kappa', ...base.parameterNames(params)],
    variance(params, density) {
      const [variance, { kappa }] = [base.variance(params, density), params];
      return { ...variance, bind: (...on) => adding(variance.bind(...on), (sigma) => kappa * of(sigma)) };
    },
  };
}
