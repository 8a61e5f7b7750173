import { mean, meanOf, shareOf } from '../../frame/figures';
import type { Figure, Study } from '../../frame/study';
import { estimatesOf, exponential, log, logLikAt, logLikOf } from './models';
import { TABLE_2, TABLE_3 } from './printed';

const RIVALS = { log, exponential };
const PAPER_RUNS = 5;

interface Contest {
  readonly table: number;
  readonly truth: keyof typeof RIVALS;
  readonly coefficients: readonly number[];
  readonly printed: typeof TABLE_2;
  /** Why the figures that rest on the EGARCH fit differ, if they do. */
  readonly cause?: string;
}

const columnMeans = (rows: readonly string[][]): number[] =>
  rows[0].map((_, column) => mean(rows.map((row) => Number(row[column]))));

function averaged(label: string, paper: number, values: readonly number[], cause?: string): Figure {
  return { label, paper: paper.toFixed(3), ...meanOf(values, PAPER_RUNS), cause };
}

/** Simulates one model, fits both, and sees which has the higher likelihood. */
function contest({ table, truth, coefficients, printed, cause }: Contest): Study<null> {
  const { name, model } = RIVALS[truth];
  const process = model.withParams(RIVALS[truth].paramsOf(coefficients));
  const [paperLog, paperExponential] = [printed.log, printed.exponential].map(columnMeans);
  const sign = truth === 'log' ? 1 : -1;
  return {
    id: `fwz-table-${table}`,
    title: `Table ${table}: both models fitted to simulations of ${name}`,
    trial(_, seed) {
      const { returns } = process.simulate({ length: 3344, seed });
      const [a, b] = [log, exponential].map((rival) => rival.model.fit(returns, { standardErrors: false }));
      if (!a.converged || !b.converged) return null;
      const leads = [logLikOf(b), logLikAt(paperExponential, returns)].map(
        (other) => sign * (logLikOf(a) - other),
      );
      return [...leads, ...estimatesOf(log, a), ...estimatesOf(exponential, b)];
    },
    async run(bench) {
      const [{ columns }] = await bench.replicate([null], 200);
      const [leads, leadsAtPrinted, ...estimates] = columns;
      const paperLead = sign * (paperLog[4] - paperExponential[4]);
      const wins = leads.map((lead) => Number(lead > 0));
      const choice = [
        { label: `Share of runs that ${name} wins`, paper: '1.00', ...shareOf(wins, PAPER_RUNS, 1) },
        averaged('Its mean lead in Log-Lik', paperLead, leads, cause),
        averaged("The same, with EGARCH held at the paper's mean estimates", paperLead, leadsAtPrinted),
      ];
      const means = [
        ...Object.keys(log.coefficients).map((key, k) =>
          averaged(`${log.name} ${key}`, paperLog[k], estimates[k]),
        ),
        ...Object.keys(exponential.coefficients).map((key, k) =>
          averaged(`${exponential.name} ${key}`, paperExponential[k], estimates[4 + k], cause),
        ),
      ];
      const x = leads.map((_, i) => (i + 0.5) / leads.length);
      const paperLeads = printed.log.map(
        (row, i) => sign * (Number(row[4]) - Number(printed.exponential[i][4])),
      );
      const sorted = (values: readonly number[]): Float64Array => Float64Array.from(values).sort();
      return {
        tables: [
          { title: 'Choice by the likelihood', figures: choice },
          { title: 'Mean estimates', figures: means },
        ],
        charts: [
          {
            title: `The lead of ${name}, the true model`,
            x: 'Share of runs with a smaller lead',
            y: 'Lead in Log-Lik',
            series: [
              { name: 'Ours', x, y: sorted(leads) },
              { name: 'Paper', x: [0.1, 0.3, 0.5, 0.7, 0.9], y: sorted(paperLeads), mark: 'dots' },
            ],
          },
        ],
        notes: [
          'The paper prints five single runs. Its figures here are their means, and the share of them won.',
        ],
      };
    },
  };
}

export const table2 = contest({
  table: 2,
  truth: 'log',
  coefficients: [0.024, 0.027, 0.016, 0.971],
  printed: TABLE_2,
  cause:
    "The paper's EGARCH fits appear to stop short of the maximum, as in Table 1. Held at their mean, EGARCH trails " +
    'on our samples by as much as in the paper; fitted under the same constraint, it trails by half of that.',
});

export const table3 = contest({
  table: 3,
  truth: 'exponential',
  coefficients: [-0.204, -0.012, 0.227, 0.963],
  printed: TABLE_3,
});
