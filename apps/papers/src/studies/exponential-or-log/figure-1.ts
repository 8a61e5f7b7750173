import { egarch, garch, logGarch, shockResponse, type Process } from '@logvol/toolkit';
import type { Chart, Study, Table } from '../../frame/study';
import { exponential } from './models';

/** While z² = 1, each of them settles at σ² = 1. */
const PROCESSES: Readonly<Record<string, Process>> = {
  GARCH: garch().withParams({ omega: 0.01, alpha1: 0.05, beta1: 0.94 }),
  EGARCH: egarch().withParams(exponential.paramsOf([-0.227, 0, 0.227, 0.963])),
  'Log-GARCH': logGarch().withParams({ omega: 0, alpha1: 0.0215, beta1: 0.971 }),
};

const units = (length: number): number[] => Array<number>(length).fill(1);
const [SETTLING, BEFORE, AFTER] = [3000, 20, 600];

const EPISODES = [
  { title: 'One large shock, z = 5', shocks: [5] },
  { title: 'Twenty tiny shocks, z = 0.01', shocks: units(20).fill(0.01) },
  { title: 'One tiny shock, z = 0.0001', shocks: [0.0001] },
];

function respond({ title, shocks }: (typeof EPISODES)[number]): { table: Table; chart: Chart } {
  const sequence = [...units(SETTLING + BEFORE), ...shocks, ...units(AFTER)];
  const series = Object.entries(PROCESSES).map(([name, process]) => {
    const y = shockResponse(process, sequence).slice(SETTLING);
    return { name, x: y.map((_, t) => t - BEFORE), y };
  });
  const figures = series.flatMap(({ name, y }) => {
    const after = y.slice(BEFORE + shocks.length);
    const back = after.findIndex((variance) => Math.abs(variance - 1) < 0.1);
    return [
      { label: `${name}: σ² just after`, paper: null, ours: after[0] },
      { label: `${name}: rows until σ² is within 10% of 1`, paper: null, ours: back < 0 ? null : back },
    ];
  });
  return { table: { title, figures }, chart: { title, x: 'Rows since the first shock', y: 'σ²', series } };
}

export const figure1: Study = {
  id: 'fwz-figure-1',
  title: 'Figure 1: how the variance responds to large and to tiny shocks',
  run() {
    const responses = EPISODES.map(respond);
    return {
      tables: responses.map(({ table }) => table),
      charts: responses.map(({ chart }) => chart),
      notes: [
        'The paper prints neither coefficients nor shocks, so only the shapes can be compared. The log models have ' +
          'the slopes of its simulations, made symmetric; GARCH has alpha1 = 0.05 and beta1 = 0.94.',
        'Every other shock is z = 1, under which each variance settles at 1.',
        'The paper finds no lasting effect of a run of tiny shocks on GARCH. With these coefficients there is one, ' +
          'though it is far smaller than on the log models.',
      ],
    };
  },
};
