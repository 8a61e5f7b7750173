// The coverage that docs/parameter-uncertainty.md quotes. Arguments: the number of samples, and a pattern for the rows to run.
import { forecast, garch, gjr, logGarch, type Model, type Params } from '@logvol/toolkit';

const [LENGTH, HORIZON] = [1000, 22];
const [samples, only] = [Number(process.argv[2] ?? 1000), new RegExp(process.argv[3] ?? '')];

const rows: readonly [name: string, model: Model, truth: Params][] = [
  ['GARCH', garch(), { omega: 0.05, alpha1: 0.1, beta1: 0.85 }],
  ['GJR', gjr(), { omega: 0.05, alpha1: 0.05, gamma1: 0.1, beta1: 0.85 }],
  ['log-GARCH', logGarch(), { omega: 0.1, alpha1: 0.1, beta1: 0.8 }],
];

console.log('| Model | Step 1 | Step 22 | Sum of 22 | Samples |');
for (const [name, model, params] of rows.filter(([own]) => only.test(own))) {
  const truth = model.withParams(params);
  const hits = [0, 0, 0];
  for (let seed = 1; seed <= samples; seed++) {
    const { returns, state } = truth.simulate({ length: LENGTH, seed });
    const variances = truth.expectations({ state, length: HORIZON }).variance ?? [];
    // The intervals do not rest on the paths of the risk figures, so the fewest will do.
    const options = { horizon: HORIZON, levels: [], bands: [0.05, 0.95], simulations: 256, seed };
    const { steps } = forecast(model.fit(returns), { ...options, parameterUncertainty: true });
    const [first, last] = [steps[0].parameterUncertainty, steps[HORIZON - 1].parameterUncertainty];
    const wanted = [variances[0], variances[HORIZON - 1], [...variances].reduce((sum, own) => sum + own)];
    [first?.variance, last?.variance, last?.summedVariance].forEach((ends, i) => {
      if ((ends?.[0.05] ?? NaN) <= wanted[i] && wanted[i] <= (ends?.[0.95] ?? NaN)) hits[i]++;
    });
  }
  console.log(
    `| ${[name, ...hits.map((hit) => `${((100 * hit) / samples).toFixed(1)}%`), samples].join(' | ')} |`,
  );
}
