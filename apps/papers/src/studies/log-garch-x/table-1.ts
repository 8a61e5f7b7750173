import { garch, logGarch, type Process } from '@logvol/toolkit';
import type { Findings, Study } from '../../frame/study';
import { TABLE_1 } from './printed';

const at = (beta1: number): { omega: number; alpha1: number; beta1: number } => ({
  omega: 0.005,
  alpha1: 0.05,
  beta1,
});

function processes(): [string, Process][] {
  const betas = [0.9, 0.94];
  return [
    ...betas.flatMap((beta): [string, Process][] => [
      [`log-GARCH ${beta}, normal`, logGarch().withParams(at(beta))],
      [`log-GARCH ${beta}, GED(1.1)`, logGarch({ dist: 'ged' }).withParams({ ...at(beta), nu: 1.1 })],
      [`log-GARCH ${beta}, t(5)`, logGarch({ dist: 't' }).withParams({ ...at(beta), nu: 5 })],
    ]),
    ...betas.map((beta): [string, Process] => [`GARCH ${beta}`, garch().withParams(at(beta))]),
  ];
}

export const table1 = {
  id: 'sge-table-1',
  title: 'Autocorrelations of ε² under log-GARCH(1,1) and GARCH(1,1)',
  run(): Findings {
    const lags = TABLE_1.map((_, i) => i + 1);
    const curves = processes().map(([name, process]) => ({
      name,
      x: lags,
      y: process.properties({ lags: lags.length }).squaredAcf ?? [],
    }));
    return {
      notes: [
        'omega is 0.005 and alpha1 is 0.05. The number after each model is beta1.',
        "The paper's equation 36 lacks the factor z² of the earlier row. Its table has that factor, and so do we.",
      ],
      tables: curves.map(({ name, y }, column) => ({
        title: name,
        figures: lags.map((lag, i) => ({
          label: `lag ${lag}`,
          paper: TABLE_1[i][column],
          ours: y[i] ?? null,
        })),
      })),
      charts: [
        {
          title: 'Fatter tails give weaker autocorrelations',
          x: 'Lag',
          y: 'Autocorrelation of ε²',
          series: curves,
        },
      ],
    };
  },
} satisfies Study;
