import { archOrder, garch, gumbelGarch, jarqueBera, ljungBox, LogvolError, type Fit } from '@logvol/toolkit';
import type { Figure, Findings, Study } from '../../frame/study';
import { TABLE_3 } from './printed';
import { residualCharts } from './residual-charts';

const LAGS = 15;
const INDICES = [
  ['sp500', 'S&P 500'],
  ['nasdaq', 'Nasdaq'],
] as const;

function fitAll(index: string, returns: Float64Array): Fit[] {
  return TABLE_3.map((row) => {
    const model = (row.gumbel ? gumbelGarch : garch)({ arch: row.arch, garch: row.garch });
    const fit = model.fit(returns, { name: index, standardErrors: false });
    if (fit.converged) return fit;
    throw new LogvolError('no-solution', `${model.name} does not converge on ${index}. Check the file.`);
  });
}

const bestBy = (criterion: 'aic' | 'bic', fits: readonly Fit[]): Fit =>
  fits.reduce((best, fit) => (fit[criterion] < best[criterion] ? fit : best));

const own = (label: string, ours: number): Figure => ({ label, paper: null, ours });
const beside = (label: string, paper: string, ours: number): Figure => ({
  label,
  paper,
  ours,
  otherData: true,
});

function findingsOf(index: string, returns: Float64Array): Required<Findings> {
  const fits = fitAll(index, returns);
  const gumbel = bestBy(
    'aic',
    fits.filter((_, i) => TABLE_3[i].gumbel),
  );
  const [serial, normality] = [ljungBox(gumbel.z, LAGS), jarqueBera(gumbel.z)];
  const { values, band, order } = archOrder(returns, { lags: LAGS });
  return {
    notes: [
      `${index}, ${returns.length} returns: AIC chooses ${bestBy('aic', fits).model.name}, and BIC ${bestBy('bic', fits).model.name}.`,
      `${index}: the partial autocorrelations of the squares suggest an ARCH order of ${order}.`,
      ...gumbel.warnings
        .filter(({ code }) => code !== 'small-sample')
        .map(({ message }) => `${index}, ${gumbel.model.name}: ${message}`),
    ],
    charts: [
      {
        title: `${index}: the partial autocorrelations of the squared returns`,
        x: 'Lag',
        y: 'Partial autocorrelation',
        series: [
          { name: 'Squares', x: values.map((_, i) => i + 1), y: values, mark: 'dots' },
          ...[band, -band].map((edge) => ({ name: '95% band', x: [1, LAGS], y: [edge, edge] })),
        ],
      },
      ...residualCharts(index, gumbel, LAGS),
    ],
    tables: [
      {
        title: `Table 3 on the ${index}`,
        figures: fits.flatMap(({ model, aic, bic }, i) => [
          beside(`${model.name}, AIC`, TABLE_3[i].aic, aic),
          beside(`${model.name}, BIC`, TABLE_3[i].bic, bic),
        ]),
      },
      {
        title: `${index}: ${gumbel.model.name}, the Gumbel model of least AIC`,
        figures: [
          ...Object.entries(gumbel.params).map(([name, value]) => own(name, value)),
          beside(`Ljung-Box, ${LAGS} lags`, '15.0825', serial.statistic),
          own('Ljung-Box, p-value', serial.pValue),
          own('Jarque-Bera', normality.statistic),
          own('Jarque-Bera, p-value', normality.pValue),
        ],
      },
    ],
  };
}

export const table3: Study = {
  id: 'mz-table-3',
  title: 'Normal or Gumbel GARCH for weekly index returns',
  data: ['sp500', 'nasdaq'],
  async run({ read }) {
    const parts: Required<Findings>[] = [];
    for (const [file, index] of INDICES) {
      const { series } = await read(file, { every: 'week', from: '2012-11-11', to: '2015-09-09' });
      parts.push(findingsOf(index, series[0].returns));
    }
    return {
      notes: [
        "The S&P 500 and the Nasdaq stand in for the Tehran index, over the paper's dates. There the paper chooses Gumbel GARCH(1,3).",
        'With 151 returns, BIC − AIC is 3.02 for each parameter. Of the printed rows, only ARCH(1) has that gap.',
        ...parts.flatMap(({ notes }) => notes),
      ],
      charts: parts.flatMap(({ charts }) => charts),
      tables: parts.flatMap(({ tables }) => tables),
    };
  },
};
