import { forecast, garch, gumbelGarch, type Params } from '@logvol/toolkit';
import { mean, meanOf } from '../../frame/figures';
import type { Figure, Runs, Study } from '../../frame/study';
import { CAUSES } from './causes';
import { TABLE_2 } from './printed';

const [RUNS, LENGTH] = [200, 100];
const STEPS = [1, 2, 3, 4, 5];
const MODELS = [
  { key: 'garch', model: garch() },
  { key: 'gumbel', model: gumbelGarch() },
] as const;

interface Design {
  readonly name: string;
  readonly truth: Params;
  /** Without E X⁴, a mean of squared errors has no standard error. */
  readonly hasFourthMoment: boolean;
}

const DESIGNS: readonly Design[] = [
  { name: 'a', truth: { omega: 2, alpha1: 0.2, beta1: 0.3 }, hasFourthMoment: true },
  { name: 'b', truth: { omega: 3, alpha1: 0.3, beta1: 0.4 }, hasFourthMoment: false },
  { name: 'c', truth: { omega: 3, alpha1: 0.4, beta1: 0.6 }, hasFourthMoment: false },
];

function figuresOf({ name, hasFourthMoment }: Design, { columns }: Runs): Figure[] {
  return MODELS.flatMap(({ key, model }, m) =>
    STEPS.map((step, k) => {
      const squares = columns[(m + 1) * STEPS.length + k];
      return {
        label: `(${name}) ${model.name}, k = ${step}`,
        paper: TABLE_2[name][key].split(' ')[k],
        ...(hasFourthMoment ? meanOf(squares, RUNS) : { ours: mean(squares) }),
        cause: CAUSES.prediction,
      };
    }),
  );
}

/** For each model and step, the mean of error² / σ², with the true σ of the row that is forecast. */
function scaledErrors({ columns }: Runs): number[][] {
  return MODELS.map((_, m) =>
    STEPS.map((_, k) => mean(columns[(m + 1) * STEPS.length + k].map((square, i) => square / columns[k][i]))),
  );
}

export const table2: Study<Design> = {
  id: 'mz-table-2',
  title: 'Forecasts of Gumbel GARCH data, 1 to 5 steps ahead',
  /** The true σ² of the rows ahead, then each model's squared errors. */
  trial({ truth }, seed) {
    const horizon = STEPS.length;
    const { returns, sigma } = gumbelGarch()
      .withParams(truth)
      .simulate({ length: LENGTH + horizon, seed });
    const fits = MODELS.map(({ model }) => model.fit(returns.subarray(0, LENGTH), { standardErrors: false }));
    if (fits.some((fit) => !fit.converged)) return null;
    const squares = fits.flatMap((fit) =>
      // The seed of the sample would give the forecast the same shocks.
      forecast(fit, { horizon, simulations: 2000, seed: seed + RUNS }).steps.map(
        (step, k) => (returns[LENGTH + k] - (step.mean ?? NaN)) ** 2,
      ),
    );
    return [...sigma.slice(LENGTH).map((value) => value ** 2), ...squares];
  },
  async run({ replicate }) {
    const runs = await replicate(DESIGNS, RUNS);
    const scaled = runs.map(scaledErrors);
    return {
      notes: [
        'Both models are fitted to 100 values, and forecast the next five by their conditional mean, which is 0 for GARCH.',
        'In (b) and (c) X has no fourth moment, so the mean squared errors have no standard error.',
        'Divided by the true σ², the squared errors of every design have a mean. One step ahead and at the true parameters, it is 1.2025 for GARCH and 1 for Gumbel GARCH.',
      ],
      charts: [
        {
          title: 'Squared errors of Gumbel GARCH as a share of those of GARCH, both divided by σ²',
          x: 'Steps ahead',
          y: 'Ratio',
          series: scaled.map(([normal, gumbel], d) => ({
            name: `Design (${DESIGNS[d].name})`,
            x: STEPS,
            y: gumbel.map((value, k) => value / normal[k]),
          })),
        },
      ],
      tables: [
        {
          title: 'Table 2, mean squared prediction errors',
          figures: DESIGNS.flatMap((design, d) => figuresOf(design, runs[d])),
        },
        {
          title: 'The same errors divided by σ², over the five steps',
          figures: DESIGNS.flatMap(({ name }, d) =>
            MODELS.map(({ model }, m) => ({
              label: `(${name}) ${model.name}`,
              paper: null,
              ours: mean(scaled[d][m]),
            })),
          ),
        },
      ],
    };
  },
};
