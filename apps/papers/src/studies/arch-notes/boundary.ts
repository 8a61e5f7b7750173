import { normalQuantile } from '@logvol/distributions';
import type { Figure, Study } from '../../frame/study';
import { chance, moments } from './against-limit';
import { ABOUT, draw, fitArch, kappaOf, LENGTH, REPLICATIONS, titleOf, type Design } from './design';
import { quantileChart } from './quantile-chart';

const DESIGNS: Design[] = [
  { alpha1: 0, shocks: 'normal' },
  { alpha1: 0, shocks: 'Laplace' },
];

const SLOW_LIMIT =
  'Under Laplace shocks 5000 rows are too few for the limit. A separate implementation gives 0.541 for the share ' +
  'of zeros and 0.657 and 0.571 for the spreads there, and 0.516, 0.582 and 0.521 at 80,000 rows.';

/** max(0, Z) with Z ~ N(0, v) is 0 half the time. Its mean is m = √(v / 2π), and its variance m² (π − 1). */
function againstLimit(label: string, values: readonly number[], v: number): Figure[] {
  const { PI } = Math;
  const mean = Math.sqrt(v / (2 * PI));
  const limit = {
    mean,
    spread: mean * Math.sqrt(PI - 1),
    kurtosis: (6 * PI ** 2 - 10 * PI - 3) / (PI - 1) ** 2,
  };
  return [
    chance(
      `${label}, alpha1 is 0`,
      values.map((value) => value === 0),
      0.5,
    ),
    ...moments(`${label}, √T alpha1`, values, limit),
  ];
}

export const boundary: Study<Design> = {
  id: 'notes-boundary',
  title: 'Theorem III.5.1: the limit of the ARCH(1) estimator when there is no ARCH',
  trial(design, seed) {
    const returns = draw(design, seed);
    const fits = [fitArch(returns), fitArch(returns, { fix: { omega: 1 } })];
    return fits.every((fit) => fit.converged)
      ? fits.map((fit) => Math.sqrt(LENGTH) * fit.params.alpha1)
      : null;
  },
  async run(bench) {
    const runs = await bench.replicate(DESIGNS, REPLICATIONS);
    const tables = runs.map(({ columns: [free, known] }, d) => {
      const kappa = kappaOf(DESIGNS[d]);
      const cause = DESIGNS[d].shocks === 'Laplace' ? SLOW_LIMIT : undefined;
      return {
        title: titleOf(DESIGNS[d]),
        figures: [
          ...againstLimit('omega estimated', free, 1),
          ...againstLimit('omega known', known, kappa / (1 + kappa)),
        ].map((figure) => ({ ...figure, cause })),
      };
    });
    const chart = quantileChart(
      '√T alpha1 with omega estimated, against max(0, Z)',
      (level) => Math.max(0, normalQuantile(level)),
      runs.map(({ columns }, d) => ({ name: titleOf(DESIGNS[d]), values: columns[0] })),
    );
    const limit =
      'The limit is max(0, Z). Z has the variance 1, or κ / (1 + κ) if omega is known, with κ = E z⁴ − 1.';
    return { tables, charts: [chart], notes: [ABOUT, limit] };
  },
};
