import { dayOf } from '@logvol/core/internal/data';
import { check, invalidOption, option, type Check } from '@logvol/core/internal/options';
import { forecastOptions } from '@logvol/forecast/internal';

const group = 'Risk';

const isDay = (text: string): boolean => text.length === 10 && !Number.isNaN(dayOf(text));

function isSpan(value: unknown): boolean {
  const ends = typeof value === 'string' ? value.split('..') : [];
  return ends.length === 2 && ends.every(isDay) && ends[0] <= ends[1];
}

const filled =
  (list: Check<readonly number[]>): Check<readonly number[]> =>
  (value, name) => {
    const items = list(value, name);
    if (items.length === 0) throw invalidOption(name, 'needs at least one number.');
    return items;
  };

const FEW_PRICES = 25;

/** Each price runs its own model along every path, so a large book takes fewer. */
export const usualPaths = (prices: number): number => (prices <= FEW_PRICES ? 20_000 : 5000);

export const riskOptions = {
  horizons: option.numbers({
    group,
    label: 'Horizons',
    help: 'the days ahead; contributions are those of the shortest',
    placeholder: 'LIST',
    default: [1, 10],
    check: filled(check.listOf(check.wholeNumber(1, 260))),
  }),
  levels: {
    ...forecastOptions.levels,
    group,
    default: [0.01, 0.025],
    check: filled(forecastOptions.levels.check),
  },
  stress: option.text({
    group,
    label: 'Stressed span',
    help: 'the dates of the stressed figures: worst, for the 250 with the largest ES, or FROM..TO',
    placeholder: 'SPAN',
    default: 'worst',
    check: check.rule<string>(
      'worst, or two rising dates such as 2008-01-01..2009-06-30',
      (value) => value === 'worst' || isSpan(value),
    ),
  }),
  correlation: option.choice(
    { dcc: 'DCC', cdcc: 'cDCC', adcc: 'Asymmetric DCC' },
    {
      group,
      label: 'Correlations',
      help: "give each scenario tomorrow's correlations",
      implied: 'those of its date',
    },
  ),
  simulations: {
    ...forecastOptions.simulations,
    group,
    help: 'the paths behind a horizon above 1',
    default: undefined,
    implied: `${usualPaths(FEW_PRICES)} for up to ${FEW_PRICES} prices, else ${usualPaths(Infinity)}`,
  },
  seed: { ...forecastOptions.seed, group },
};
