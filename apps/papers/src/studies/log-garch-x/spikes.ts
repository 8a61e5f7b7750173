import { egarch, garch, logGarch, normal, type Fit } from '@logvol/toolkit';
import type { Chart, Study } from '../../frame/study';
import { selectBase, standIn } from './danish';
import { beside } from './other-data';

const [DAYS_BEFORE, DAYS_AFTER] = [6, 14];

const models = [
  { name: 'GARCH', model: garch(), printed: ['0.002', '0.144', '0.758'] },
  { name: 'EGARCH', model: egarch({ fix: { gamma1: 0 } }), printed: ['-0.710', '0.289', '0.879'] },
  { name: 'log-GARCH', model: logGarch(), printed: ['-0.067', '0.063', '0.894'] },
];

/** The paper's EGARCH takes |z| uncentred, which moves alpha1 E|z| into the constant. */
function constantOf({ model, params }: Fit): number {
  return model.id === 'egarch'
    ? params.omega - params.alpha1 * normal.at({}).absoluteMoment(1)
    : params.omega;
}

/** The rows of the two largest |ε| that are too far apart to share a chart. */
function largestSpikes(sizes: Float64Array): number[] {
  const rows = [...sizes.keys()].slice(DAYS_BEFORE, -DAYS_AFTER).sort((a, b) => sizes[b] - sizes[a]);
  const apart = rows.filter((row) => Math.abs(row - rows[0]) > DAYS_BEFORE + DAYS_AFTER);
  return [rows[0], ...apart.slice(0, 1)];
}

export const spikes: Study = {
  id: 'sge-spikes',
  title: 'The response of GARCH, EGARCH and log-GARCH to price spikes',
  data: ['danish'],
  async run(bench) {
    const { fit: mean } = await selectBase(bench, {});
    const residuals = mean.returns.map((value, t) => value - mean.mean[t]);
    const shocks = residuals.filter(Number.isFinite);
    const dates = (mean.dates ?? []).filter((_, t) => Number.isFinite(residuals[t]));
    const sizes = shocks.map(Math.abs);
    const fits = models.map((entry) => ({ ...entry, fit: entry.model.fit(shocks, { dates }) }));
    const rows = largestSpikes(sizes);

    function around(row: number): Chart {
      const [from, to] = [row - DAYS_BEFORE, row + DAYS_AFTER + 1];
      const x = dates.slice(from, to);
      return {
        title: `Three weeks around ${dates[row]}`,
        x: 'Date',
        y: 'σ',
        series: [
          ...fits.map(({ name, fit }) => ({ name, x, y: fit.sigma.slice(from, to) })),
          { name: '|ε|', x, y: sizes.slice(from, to), mark: 'dots' },
        ],
      };
    }

    return {
      notes: [
        standIn('Spanish'),
        "Each model is fitted to the residuals of a mean selected from the paper's 38 terms.",
        ...fits.flatMap(({ name, fit }) => fit.warnings.map(({ message }) => `${name}: ${message}`)),
      ],
      tables: [
        {
          title: 'Estimates',
          figures: fits.flatMap(({ name, fit, printed }) => [
            beside(`${name}, constant`, printed[0], constantOf(fit)),
            beside(`${name}, alpha1`, printed[1], fit.params.alpha1),
            beside(`${name}, beta1`, printed[2], fit.params.beta1),
          ]),
        },
        ...rows.map((row) => ({
          title: `After ε = ${shocks[row].toFixed(2)} on ${dates[row]}: σ as a multiple of that day's`,
          figures: [1, 7].flatMap((days) =>
            fits.map(({ name, fit }) =>
              beside(`${name}, day ${days}`, null, fit.sigma[row + days] / fit.sigma[row]),
            ),
          ),
        })),
      ],
      charts: [
        {
          title: 'The whole sample',
          x: 'Date',
          y: 'σ',
          logY: true,
          series: fits.map(({ name, fit }) => ({ name, x: dates, y: fit.sigma })),
        },
        ...rows.map(around),
      ],
    };
  },
};
