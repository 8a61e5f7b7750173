import { check, option } from '@logvol/core/internal/options';

const group = 'Several series';

/** What a forecast of several series takes beyond the options of any forecast. */
export const portfolioOptions = {
  weights: option.values({
    group,
    label: 'Portfolio weights',
    help: "the portfolio's weight on each series",
    placeholder: 'WEIGHTS',
    example: 'USD=0.6,JPY=0.4',
    implied: 'equal weights',
    check: check.rule(
      'an object with a number for each series',
      (weights) => typeof weights === 'object' && weights !== null && !Array.isArray(weights),
    ),
  }),
};
