import type { LogGarchOptions } from '@logvol/toolkit';
import type { Study } from '../../frame/study';
import { biasFindings, type CauseOf } from './bias-findings';
import { designs, estimateWithZeros, REPLICATIONS, type Design } from './experiment';
import { TABLE_1, TABLE_2, TABLE_3 } from './printed-simulations';

interface BiasStudy extends Pick<Study, 'id' | 'title'> {
  readonly estimator: LogGarchOptions;
  readonly zeroShares: readonly number[];
  readonly printed: readonly string[];
  readonly causeOf?: CauseOf;
}

const SEVERAL_MINIMA =
  'So many replaced zeros leave beta1 barely identified, and the result depends on the search. Of our 100 fits, 16 end ' +
  'at beta1 < 0.5, and 13 of those beat a search from the true values. The other 84 have the spreads 0.165 and 0.078.';
const START =
  'A recursion that starts from the first ln r², as in se-table-5, raises alpha1, lowers beta1 and widens the spreads. ' +
  "On our samples it gives the paper's means of both, though with wider spreads than the paper's.";
const CHANCE = 'Chance: the true share is 0.1, and the paper drew a little under it and we a little over.';

function biasStudy({
  id,
  title,
  estimator,
  zeroShares,
  printed,
  causeOf = () => undefined,
}: BiasStudy): Study<Design> {
  return {
    id,
    title,
    trial: (design, seed) => estimateWithZeros(estimator, design, seed),
    async run(bench) {
      const all = designs(zeroShares);
      // A quick run takes only the least and the greatest share of zeros.
      const shares = bench.quick ? [Math.min(...zeroShares), Math.max(...zeroShares)] : zeroShares;
      const chosen = all.filter(({ zeroShare }) => shares.includes(zeroShare));
      const rows = chosen.map((design) => printed[all.indexOf(design)]);
      return biasFindings(chosen, await bench.replicate(chosen, REPLICATIONS), rows, causeOf);
    },
  };
}

export const table1 = biasStudy({
  id: 'se-table-1',
  title: 'The bias of QML when a zero drops out of the recursion',
  estimator: { method: 'qml', zeros: 'indicator' },
  zeroShares: [0, 0.05, 0.1, 0.2],
  printed: TABLE_1,
});

export const table2 = biasStudy({
  id: 'se-table-2',
  title: 'The bias of the ARMA method when the smallest return replaces a zero',
  estimator: { method: 'arma', zeros: 'min' },
  zeroShares: [0, 0.05, 0.1, 0.2],
  printed: TABLE_2,
  causeOf: ({ name, shocks, zeroShare }, figure) =>
    name === 'C' && shocks === 'normal' && zeroShare === 0.2 && ['s.d. omega', 's.d. beta1'].includes(figure)
      ? SEVERAL_MINIMA
      : undefined,
});

export const table3 = biasStudy({
  id: 'se-table-3',
  title: 'The bias of the ARMA method when a zero is missing',
  estimator: { method: 'arma', zeros: 'missing' },
  zeroShares: [0.05, 0.1, 0.2],
  printed: TABLE_3,
  causeOf({ name, shocks, zeroShare }, figure) {
    if (figure === 'share of zeros') return zeroShare === 0.1 ? CHANCE : undefined;
    return name === 'C' && shocks === 't(5)' && figure !== 'mean omega' ? START : undefined;
  },
});
