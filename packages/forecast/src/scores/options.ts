import { check, option, type Check } from '@logvol/core/internal/options';
import { tailProbability } from '../forecast/options';

const group = 'Forecasts to score';

/** A list that keeps its order and its repeats, since it is matched with others by place. */
const inOrder =
  <Value>(item: Check<Value>): Check<readonly Value[]> =>
  (value, name) =>
    (Array.isArray(value) ? (value as unknown[]) : [value]).map((entry) => item(entry, name));

export const scoreOptions = {
  var: option.names({
    group,
    label: 'VaR',
    help: 'the column of the VaR, or one for each level, in the unit of the profits',
    placeholder: 'COLUMNS',
    check: inOrder(check.text),
  }),
  es: option.names({
    group,
    label: 'ES',
    help: 'the column of the ES that goes with each VaR; none for a level without one',
    placeholder: 'COLUMNS',
    check: inOrder(check.text),
  }),
  variance: option.text({
    group,
    label: 'Variance',
    help: 'the column of the variance forecasts, in the square of that unit',
    placeholder: 'COLUMN',
  }),
  levels: option.numbers({
    group,
    label: 'Levels',
    help: 'the tail probability of each VaR column, in their order',
    placeholder: 'LIST',
    default: [0.01],
    check: inOrder(tailProbability),
  }),
  lag: option.integer({
    group,
    label: 'Lag',
    help: "1 if each row holds the forecasts for the next row's profit, -1 for the one before",
    placeholder: 'N',
    default: 0,
    min: -1000,
    max: 1000,
  }),
  losses: option.flag({
    group,
    label: 'Losses',
    help: 'the outcomes are losses: a positive number is money lost, as in a backtest of the upper tail',
    default: false,
  }),
};
