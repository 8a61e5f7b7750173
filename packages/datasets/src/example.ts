import { LogvolError } from '@logvol/core';
import { demGbp } from './data/dem-gbp';
import { euStocks } from './data/eu-stocks';
import type { Example } from './example-type';
import { simulatedBars } from './simulated-bars';

const examples: readonly Example[] = [
  {
    name: 'eu-stocks',
    title: 'Daily closes of the DAX, SMI, CAC and FTSE indices, 1991 to 1998, undated',
    origin: 'EuStockMarkets in the datasets package of R 4.2.2, which credits Erste Bank AG, Vienna',
    licence: 'GPL-2.0-only OR GPL-3.0-only',
    kind: 'prices',
    csv: euStocks,
  },
  {
    name: 'dem-gbp',
    title: 'Daily returns of the DEM/GBP exchange rate, in percent, undated',
    origin: 'dem2gbp in the R package fGarch 4022.89, by Diethelm Wuertz and others',
    licence: 'GPL-2.0-or-later',
    kind: 'returns',
    csv: demGbp,
  },
];

// Not read from `examples`, so that a bundle can list the names without holding the data.
/** The names that `example` takes. */
export const exampleNames: readonly string[] = /* @__PURE__ */ Object.freeze([
  'eu-stocks',
  'dem-gbp',
  'simulated-bars',
]);

/** A bundled data set, with its origin and licence. */
export function example(name: string): Example {
  if (name === 'simulated-bars') return simulatedBars();
  const found = examples.find((candidate) => candidate.name === name);
  if (found === undefined) {
    const message = `There is no example called ${JSON.stringify(name)}. Choose one of: ${exampleNames.join(', ')}.`;
    throw new LogvolError('invalid-option', message);
  }
  return { ...found };
}
