import { logGarch, type Density, type Params, type Process } from '@logvol/toolkit';
import { meanOf, spreadOf } from '../../frame/figures';
import type { Figure, Runs, Study } from '../../frame/study';
import { slopeLimits, zeta } from './asymptotics';
import { correlationOf } from './correlation-of';
import { TABLE_2, TABLE_3 } from './printed';

const REPLICATIONS = 1000;

interface Design {
  readonly alpha1: number;
  readonly beta1: number;
  readonly length: number;
}

const designs: Design[] = [
  { alpha1: 0.3, beta1: 0.1 },
  { alpha1: 0.1, beta1: 0.8 },
  { alpha1: 0.05, beta1: 0.94 },
].flatMap((slopes) => [1000, 10_000, 100_000].map((length) => ({ ...slopes, length })));

const FIRST_ROW =
  'We start the recursion at the mean of ln ε². Started at the first row, as by fitArma or the CSS method of R, a tiny first ' +
  "shock inflates the residuals after it, and the paper's larger biases and spreads appear. The paper does not state its start.";

const ZETA_OF_T =
  "The paper's equation 13 gives ζ² = π² − 16/9 = 8.09 for t(5), in closed form. Its figures imply about 7.2, which a " +
  'simulation would give: z⁴ has no variance, and ζ² from a million draws is that low half of the time.';

function figuresOf(
  { alpha1, beta1, length }: Design,
  { columns }: Runs,
  density: Density,
): Omit<Figure, 'paper'>[] {
  const [omega, alpha, beta, tau] = columns;
  const limits = slopeLimits(alpha1, beta1);
  const root = Math.sqrt(length);
  // The start fades as β^t, and in the longest samples it moves only τ, and through τ omega.
  const level = beta1 >= 0.8 ? { cause: FIRST_ROW } : {};
  const slope = length <= 10_000 ? level : {};
  return [
    { label: 'mean of omega', ...meanOf(omega, REPLICATIONS), ...level },
    { label: 'sd of omega', ...spreadOf(omega, REPLICATIONS), ...level },
    { label: 'mean of alpha1', ...meanOf(alpha, REPLICATIONS), ...slope },
    { label: 'sd of alpha1', ...spreadOf(alpha, REPLICATIONS), ...slope },
    { label: 'asymptotic sd of alpha1', ours: limits.alpha / root },
    { label: 'mean of beta1', ...meanOf(beta, REPLICATIONS), ...slope },
    { label: 'sd of beta1', ...spreadOf(beta, REPLICATIONS), ...slope },
    { label: 'asymptotic sd of beta1', ours: limits.beta / root },
    { label: 'correlation of alpha1 and beta1', ...correlationOf(alpha, beta, REPLICATIONS), ...slope },
    { label: 'asymptotic correlation', ours: limits.correlation },
    { label: 'mean of τ', ...meanOf(tau, REPLICATIONS), ...level },
    { label: 'sd of τ', ...spreadOf(tau, REPLICATIONS), ...level },
    {
      label: 'asymptotic sd of τ',
      ours: zeta(density) / root,
      ...('nu' in density.params && { cause: ZETA_OF_T }),
    },
  ];
}

function study(
  table: 2 | 3,
  shocks: string,
  truth: (params: Params) => Process,
  printed: string[][],
): Study<Design> {
  return {
    id: `sge-table-${table}`,
    title: `Log-GARCH(1,1) estimated through its ARMA form, with ${shocks} shocks`,
    trial({ alpha1, beta1, length }, seed) {
      const { returns } = truth({ omega: 0, alpha1, beta1 }).simulate({ length, seed });
      const { params, details, converged } = logGarch().fit(returns, { standardErrors: false });
      return converged ? [params.omega, params.alpha1, params.beta1, Number(details.elnz2)] : null;
    },
    async run(bench) {
      const chosen = designs.filter(({ length }) => !bench.quick || length <= 10_000);
      const runs = await bench.replicate(chosen, REPLICATIONS);
      const { density } = truth({ omega: 0, alpha1: 0, beta1: 0 });
      return {
        notes: ['The true omega is 0, and τ is E ln z². A quick run leaves out T = 100000.'],
        tables: chosen.map((design, i) => ({
          title: `alpha1 = ${design.alpha1}, beta1 = ${design.beta1}, T = ${design.length}`,
          figures: figuresOf(design, runs[i], density).map((figure, row) => ({
            ...figure,
            paper: printed[row][designs.indexOf(design)],
          })),
        })),
      };
    },
  };
}

export const table2 = study(2, 'normal', (params) => logGarch().withParams(params), TABLE_2);

export const table3 = study(
  3,
  't(5)',
  (params) => logGarch({ dist: 't' }).withParams({ ...params, nu: 5 }),
  TABLE_3,
);
