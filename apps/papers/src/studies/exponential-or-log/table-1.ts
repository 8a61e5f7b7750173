import type { Fit } from '@logvol/toolkit';
import { mean } from '../../frame/figures';
import type { Figure, Study } from '../../frame/study';
import { errorsOf, estimatesOf, exponential, log, logLikAt, logLikOf, type Rival } from './models';
import { CURRENCIES, TABLE_1 } from './printed';

const NOT_THE_MAXIMUM =
  'The printed EGARCH estimates are not the constrained maxima. They give the printed Log-Lik, as the next table ' +
  'shows, and ours meet the same constraint with a higher one on every rate.';
const ROUNDED =
  'The printed estimates are rounded, and that moves Log-Lik across the edge of its last digit.';

function compared(
  rival: Rival,
  fits: readonly Fit[],
  printed: readonly string[][],
  cause?: string,
): Figure[] {
  const names = Object.keys(rival.coefficients);
  const labels = [...names, 'Log-Lik', ...names.map((name) => `s.e. of ${name}`)];
  return fits.flatMap((fit, row) =>
    [...estimatesOf(rival, fit), logLikOf(fit), ...errorsOf(rival, fit)].map((value, column) => ({
      label: `${CURRENCIES[row]} ${labels[column]}`,
      paper: printed[row][column],
      ours: fit.converged ? value : null,
      ...(fit.converged && { cause }),
    })),
  );
}

export const table1: Study = {
  id: 'fwz-table-1',
  title: 'Table 1: log-GARCH and EGARCH on five euro exchange rates',
  data: ['ecb'],
  async run(bench) {
    const { series, dates } = await bench.read('ecb', {
      column: CURRENCIES,
      from: '1999-01-05',
      to: '2012-01-18',
    });
    const shocks = series.map(({ returns }) => {
      const centre = mean([...returns]);
      return returns.map((value) => value - centre);
    });
    const [logFits, exponentialFits] = [log, exponential].map(({ model }) => shocks.map((e) => model.fit(e)));
    const atPrinted = TABLE_1.exponential.map((row, i) => ({
      label: `${CURRENCIES[i]} Log-Lik`,
      paper: row[4],
      ours: logLikAt(row.map(Number), shocks[i]),
      ...(CURRENCIES[i] === 'CAD' && { cause: ROUNDED }),
    }));
    const wins = exponentialFits.filter((fit, i) => fit.logLikelihood > logFits[i].logLikelihood).length;
    const ranking = {
      label: 'Rates on which EGARCH fits better',
      paper: '3',
      ours: wins,
      cause: NOT_THE_MAXIMUM,
    };
    const x = dates ?? shocks[0].map((_, t) => t);
    return {
      tables: [
        { title: log.name, figures: compared(log, logFits, TABLE_1.log) },
        {
          title: 'EGARCH under the invertibility constraint',
          figures: [...compared(exponential, exponentialFits, TABLE_1.exponential, NOT_THE_MAXIMUM), ranking],
        },
        { title: 'EGARCH at the printed estimates', figures: atPrinted },
      ],
      charts: [
        {
          title: 'The volatility of EUR/USD under both models',
          x: 'Date',
          y: 'σ, in percent a day',
          series: [
            { name: log.name, x, y: logFits[0].sigma },
            { name: exponential.name, x, y: exponentialFits[0].sigma },
          ],
        },
      ],
      notes: [
        `There are ${shocks[0].length} returns; the paper's 3344 is the number of prices.`,
        'The table is matched by conventions that the paper does not state: the mean is removed, the variance starts ' +
          'from that of the first five rows, and Log-Lik is −mean(ε²/σ² + ln σ²) without the first ten.',
      ],
    };
  },
};
