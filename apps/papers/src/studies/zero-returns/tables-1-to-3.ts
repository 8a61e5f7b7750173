import type { LogGarchOptions } from '@logvol/toolkit';
import type { Study } from '../../frame/study';
import { biasFindings } from './bias-findings';
import { designs, estimateWithZeros, REPLICATIONS, type Design } from './experiment';
import { TABLE_1, TABLE_2, TABLE_3 } from './printed-simulations';

interface BiasStudy extends Pick<Study, 'id' | 'title'> {
  readonly estimator: LogGarchOptions;
  readonly zeroShares: readonly number[];
  readonly printed: readonly string[];
}

function biasStudy({ id, title, estimator, zeroShares, printed }: BiasStudy): Study<Design> {
  return {
    id,
    title,
    trial: (design, seed) => estimateWithZeros(estimator, design, seed),
    async run(bench) {
      const all = designs(zeroShares);
      return biasFindings(all, await bench.replicate(all, REPLICATIONS), printed);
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
});

export const table3 = biasStudy({
  id: 'se-table-3',
  title: 'The bias of the ARMA method when a zero is missing',
  estimator: { method: 'arma', zeros: 'missing' },
  zeroShares: [0.05, 0.1, 0.2],
  printed: TABLE_3,
});
