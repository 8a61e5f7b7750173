import type { SeriesOptions } from '@logvol/toolkit';
import type { DataName } from '../../frame/study';

export interface Market {
  readonly name: string;
  readonly data: DataName;
  readonly options: SeriesOptions;
  readonly otherData?: boolean;
  /** Whether our sample has the paper's first return, on which its fit with missing zeros depends. */
  readonly sameFirstRow?: boolean;
  /** Why that fit differs from ours. */
  readonly startCause?: string;
  /** The causes of single differences, by the figure's label. */
  readonly causes?: Readonly<Record<string, string>>;
  /** Variance, kurtosis, the ARCH test and its p-value, returns, zeros, and their share. */
  readonly table4: string;
  /** omega, alpha1 and its error, beta1 and its error. The paper calls `min` 0-adj, and `missing` EM. */
  readonly table5: Readonly<Record<'min' | 'missing', string>>;
  /** Mean, variance, maximum and minimum. */
  readonly table6: Readonly<Record<'min' | 'missing' | 'difference' | 'ratio', string>>;
}

const START =
  "The paper's figures are those of a recursion that starts from the first ln r², which here is far below their mean, our start.";

const FIRST_RETURN =
  'Prices that start on 4 January 1999 give no return for that day, which the paper has. ' +
  'With it there are 3,684 returns, and the statistic is 143.10.';

export const MARKETS: readonly Market[] = [
  {
    name: 'EUR/USD',
    data: 'ecb',
    options: { column: 'USD', from: '1999-01-05', to: '2013-08-23' },
    sameFirstRow: true,
    startCause: `${START} The rows "from the first row" show it.`,
    table4: '0.43 5.44 150.63 0.00 3751 32 0.009',
    table5: { min: '0.022 0.019 0.004 0.976 0.005', missing: '0.066 0.048 0.007 0.901 0.016' },
    table6: {
      min: '0.643 0.018 1.171 0.360',
      missing: '0.813 0.019 1.399 0.471',
      difference: '0.171 0.006 0.459 -0.104',
      ratio: '1.283 0.021 1.742 0.860',
    },
  },
  {
    name: 'S&P 500',
    data: 'sp500',
    options: { from: '1999-01-04', to: '2013-08-23' },
    startCause: `${START} With the return of 4 January 1999 added, −0.092, that start gives the printed 0.092, 0.056 and 0.931.`,
    causes: {
      'Ljung-Box on r², lag 1': FIRST_RETURN,
      returns: FIRST_RETURN,
      'min: minimum':
        'Not found. The return of 4 January 1999, which we lack, closes only part of the gap: 0.4363.',
    },
    table4: '1.73 10.30 143.10 0.00 3684 2 0.001',
    table5: { min: '0.070 0.045 0.006 0.946 0.008', missing: '0.092 0.056 0.006 0.931 0.009' },
    table6: {
      min: '1.191 0.327 4.730 0.437',
      missing: '1.225 0.352 5.013 0.417',
      difference: '0.034 0.004 0.391 -0.237',
      ratio: '1.027 0.002 1.378 0.907',
    },
  },
  {
    name: 'Oil',
    data: 'oil',
    options: { from: '1983-04-05', to: '2013-08-19' },
    otherData: true,
    table4: '5.72 18.80 160.60 0.00 7621 73 0.010',
    table5: { min: '0.074 0.043 0.004 0.951 0.005', missing: '0.074 0.045 0.004 0.948 0.005' },
    table6: {
      min: '2.197 0.968 7.530 0.410',
      missing: '2.189 0.902 7.415 0.432',
      difference: '-0.008 0.018 1.040 -0.212',
      ratio: '1.006 0.006 1.660 0.938',
    },
  },
];
