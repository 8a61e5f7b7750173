import { garch, type Fit, type Params, type Process } from '@logvol/toolkit';

/** ARCH(1) with omega = 1. Laplace shocks have every moment and a kurtosis of 6. */
export interface Design {
  readonly alpha1: number;
  readonly shocks: 'normal' | 'Laplace';
}

export const LENGTH = 5000;
export const REPLICATIONS = 2000;
export const ABOUT =
  "The notes give limits and no simulation, so the limits stand as the paper's figures and the design is ours: " +
  `ARCH(1) with omega = 1, fitted to ${LENGTH} rows by the normal likelihood.`;

export function truthOf({ alpha1, shocks }: Design): Process {
  return shocks === 'normal'
    ? garch({ garch: 0 }).withParams({ omega: 1, alpha1 })
    : garch({ garch: 0, dist: 'ged' }).withParams({ omega: 1, alpha1, nu: 1 });
}

/** κ = E z⁴ − 1. */
export const kappaOf = (design: Design): number => truthOf(design).density.absoluteMoment(4) - 1;

export const titleOf = ({ alpha1, shocks }: Design): string => `alpha1 = ${alpha1}, ${shocks} shocks`;

export const draw = (design: Design, seed: number): Float64Array =>
  truthOf(design).simulate({ length: LENGTH + 1, seed }).returns;

/** The likelihood is conditional on the first row. */
export function fitArch(returns: Float64Array, { fix, standardErrors = false }: Request = {}): Fit {
  return garch({ garch: 0, skip: 1, ...(fix && { fix }) }).fit(returns, { standardErrors });
}

interface Request {
  readonly fix?: Params;
  readonly standardErrors?: boolean;
}
