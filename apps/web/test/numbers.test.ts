import { readFileSync } from 'node:fs';
import { onRealData, shared, withoutShared } from '#testing';
import { describe, expect, it } from 'vitest';
import { logvol } from '../../cli/test/logvol';
import { visitor } from './session';

/** The page's CSV is what the command writes. */
async function expectTable(user, outcome, args) {
  expect(outcome.error).toBeUndefined();
  const theirs = logvol([...args, '--output', '-']).stdout;
  expect(theirs.split('\n').length).toBeGreaterThan(3);
  expect(await user.csv(outcome), args.join(' ')).toBe(theirs);
}

describe('the controls', () => {
  it('give the numbers of the command in every task', { tags: ['slow'] }, async () => {
    const user = visitor('eu-stocks');
    const tasks = [
      [
        'Forecast',
        { Model: 'log-garch', Horizon: '4', 'VaR and ES levels': '2.5%' },
        'FTSE --horizon 4 --levels 0.025',
      ],
      [
        'Backtest',
        { 'Refit every': '400', 'Rolling window': '1200', Horizon: '2' },
        'FTSE --refit 400 --window 1200 --horizon 2',
      ],
      [
        'Compare',
        { 'Candidate models': ['garch', 'gjr:dist=t'], 'Refit every': '500' },
        'FTSE --model garch,gjr:dist=t --refit 500',
      ],
      ['Select', { 'Significance level': '1%' }, 'FTSE --arch-lags 1-5 --eqwma 5,20,60 --level 0.01'],
      [
        'Fit',
        { Model: 'log-garch', 'Together with': ['SMI'], Feedback: 'arch' },
        'FTSE,SMI --correlation dcc --feedback arch',
      ],
      [
        'Forecast',
        {
          Correlation: 'adcc',
          Feedback: '',
          Model: 'garch',
          'Joint distribution': 't',
          'Portfolio weights': '70 30',
        },
        'FTSE,SMI --model garch --correlation adcc --joint t --weights 0.7,0.3 --horizon 4 --levels 0.025',
      ],
      [
        'Backtest',
        { Horizon: '' },
        'FTSE,SMI --model garch --correlation adcc --joint t --weights 0.7,0.3 --refit 400 --window 1200',
      ],
    ];
    for (const [task, values, flags] of tasks) {
      const args = [task.toLowerCase(), 'example:eu-stocks', '--column', ...flags.split(' ')];
      await expectTable(user, await user.on(task, values), args);
    }
  });

  describe.skipIf(withoutShared)(onRealData('on real exports'), () => {
    it.each([
      ['yahoo_n225_null.csv', {}, ''],
      ['alphavantage_ibm_daily.json', { Model: 'garch' }, '--model garch'],
      ['eia_brent.xlsx', { From: '2010' }, '--from 2010'],
      ['french_factors_daily.csv', { Column: 'Mkt-RF' }, '--column Mkt-RF'],
      [
        'energinet_two_areas.csv',
        { Column: 'SpotPriceEUR', 'Filter by': 'PriceArea', 'Filter value': 'DK1', Returns: 'asinh' },
        '--column SpotPriceEUR --where PriceArea=DK1 --returns asinh',
      ],
    ])(
      'give the numbers of the command for %s with %o',
      { tags: ['slow'] },
      async (name, corrections, flags) => {
        const [user, path] = [visitor(), shared(`data/exports/${name}`)];
        await user.open({ name, content: new Blob([readFileSync(path)]) });
        const outcome = await user.on('Fit', { Model: 'log-garch', ...corrections });
        await expectTable(user, outcome, ['fit', path, ...flags.split(' ').filter(Boolean)]);
      },
    );
  });
});
