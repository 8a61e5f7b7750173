import { logGarch, type LogGarchOptions } from '@logvol/toolkit';

export interface Design {
  readonly shocks: 'normal' | 't(5)';
  readonly zeroShare: number;
  readonly name: string;
  readonly params: Readonly<Record<(typeof PARAMETERS)[number], number>>;
}

export const PARAMETERS = ['omega', 'alpha1', 'beta1'] as const;
export const REPLICATIONS = 100;
const LENGTH = 10_000;

const PROCESSES = [
  { name: 'A', params: { omega: 0, alpha1: 0.1, beta1: 0.8 } },
  { name: 'B', params: { omega: 0, alpha1: 0.05, beta1: 0.9 } },
  { name: 'C', params: { omega: 0, alpha1: 0.03, beta1: 0.95 } },
];

export function designs(zeroShares: readonly number[]): Design[] {
  return (['normal', 't(5)'] as const).flatMap((shocks) =>
    zeroShares.flatMap((zeroShare) => PROCESSES.map((process) => ({ shocks, zeroShare, ...process }))),
  );
}

/** Simulates a log-GARCH(1,1), hides some returns behind zeros, and answers the estimates and the share of zeros. */
export function estimateWithZeros(
  estimator: LogGarchOptions,
  { shocks, zeroShare, params }: Design,
  seed: number,
): number[] | null {
  const truth =
    shocks === 'normal'
      ? logGarch().withParams(params)
      : logGarch({ dist: 't' }).withParams({ ...params, nu: 5 });
  const { returns } = truth.simulate({ length: LENGTH, seed, zeroShare });
  const fit = logGarch(estimator).fit(returns, { standardErrors: false });
  return fit.converged ? [...PARAMETERS.map((name) => fit.params[name]), fit.data.zeros / LENGTH] : null;
}
