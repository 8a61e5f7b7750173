import { LogvolError } from '@logvol/core';
import { demGbp } from './data/dem-gbp';
import { euStocks } from './data/eu-stocks';

/** A bundled data set. */
export interface Example {
  readonly name: string;
  readonly title: string;
  /** Where the numbers come from. */
  readonly origin: string;
  /** The SPDX licence of the package that the numbers come from. */
  readonly licence: string;
  readonly kind: 'prices' | 'returns';
  /** The data as a file would hold them: a header, then the rows, oldest first. */
  readonly csv: string;
}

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
export const exampleNames: readonly string[] = /* @__PURE__ */ Object.freeze(['eu-stocks', 'dem-gbp']);

/** A bundled data set, with its origin and licence. */
export function example(name: string): Example {
  const found = examples.find((candidate) => candidate.name === name);
  if (found === undefined) {
    const message = `There is no example called ${JSON.stringify(name)}. Choose one of: ${exampleNames.join(', ')}.`;
    throw new LogvolError('invalid-option', message);
  }
  return { ...found };
}
