import {
  logGarch,
  multivariate,
  select,
  type MultivariateFit,
  type MultivariateOptions,
} from '@logvol/toolkit';
import type { Figure, Study } from '../../frame/study';
import { danishReturns, LAGS, MEAN, standIn } from './danish';
import { beside, residualChecks, retainedTerms } from './other-data';

const NAMES = ['peak', 'offPeak'] as const;

/** Equations 29 and 30. */
const PRINTED = {
  peak: {
    omega: '-1.573',
    alpha2: '0.071',
    alpha3: '0.073',
    alpha5: '-0.093',
    alpha6: '-0.082',
    alpha21: '0.101',
    'alpha3[offPeak]': '-0.092',
    eqwma7: '0.450',
    'eqwma3[offPeak]': '0.184',
    'day[Sat]': '-0.447',
  },
  offPeak: { omega: '-1.947', eqwma3: '0.429', 'alpha4[peak]': '0.087', 'day[Sun]': '0.756' },
};

const MISCOUNT =
  'The printed sets give 81 terms: the constant, 17 lags of each series, 6 windows of each, 17 asymmetries and 17 dummies.';

const general = {
  margin: logGarch({
    method: 'ols',
    ...MEAN,
    meanEqwma: [3, 7],
    archLags: LAGS,
    asymmetry: 'slope',
    eqwma: [3, 7, 14, 21, 28, 35],
    calendar: ['day', 'month'],
  }),
  crossAr: LAGS,
  errorCorrection: NAMES,
  feedback: 'arch',
} satisfies MultivariateOptions;

function grangerTests({ granger }: MultivariateFit): Figure[] {
  return Object.entries(granger).flatMap(([name, tests]) =>
    Object.entries(tests).flatMap(([other, test]) => [
      beside(`${other} to ${name}, Wald`, null, test?.statistic ?? null),
      beside(`${other} to ${name}, p-value`, null, test?.pValue ?? null),
    ]),
  );
}

export const peakAndOffPeak: Study = {
  id: 'sge-peak-and-off-peak',
  title: 'Peak and off-peak prices: selection, Granger tests and DCC',
  data: ['danish'],
  async run(bench) {
    const { returns, dates } = await danishReturns(bench, [...NAMES]);
    const { fit, equations, warnings } = await select(
      multivariate({ ...general, correlation: 'dcc' }),
      returns,
      { dates },
    );
    // A test among terms that were kept for their p-values would flatter them, so all the variance terms are put back.
    const drop = Object.fromEntries(NAMES.map((name) => [name, equations[name].mean.dropped]));
    const unselected = multivariate({ ...general, drop }).fit(returns, { dates });
    const { params, standardErrors, target } = fit.correlation;
    const x = fit.dates ?? [];
    return {
      notes: [
        standIn('Oslo'),
        "The paper does not spell out its means' asymmetry terms and two volatility proxies. Ours are dummies for returns beyond ±0.5 at lags 1 and 2, and windows of 3 and 7 days.",
        ...warnings.map(({ message }) => message),
      ],
      tables: [
        ...NAMES.map((name) => {
          const { mean, variance } = equations[name];
          return {
            title: `The ${name} equation`,
            figures: [
              beside('terms of the general mean', '59', mean.general?.terms.length ?? null),
              {
                label: 'terms of the general variance',
                paper: '62',
                ours: variance.general?.terms.length ?? null,
                cause: MISCOUNT,
              },
              ...retainedTerms(fit.equations[name], variance, PRINTED[name]),
              ...residualChecks(fit.equations[name]),
            ],
          };
        }),
        { title: 'Granger tests in the general variances', figures: grangerTests(unselected) },
        {
          title: 'DCC',
          figures: [
            beside('mean correlation', '0.4021', target[0][1]),
            beside('a', '0.036', params.a),
            beside('standard error of a', '0.017', standardErrors.a),
            beside('b', '0.551', params.b),
            beside('standard error of b', '0.226', standardErrors.b),
          ],
        },
      ],
      charts: [
        {
          title: 'The selected variances',
          x: 'Date',
          y: 'σ',
          logY: true,
          series: NAMES.map((name) => ({ name, x, y: fit.equations[name].sigma })),
        },
        {
          title: 'The correlation of the two shocks',
          x: 'Date',
          y: 'Correlation',
          series: [
            { name: 'DCC', x, y: fit.correlation.pair(...NAMES) },
            { name: 'constant', x, y: x.map(() => target[0][1]) },
          ],
        },
      ],
    };
  },
};
