import type { Transform } from '@logvol/io';
import type { Source } from '../summary/types';
import type { Fact } from './layout';

interface Unit {
  /** In JSON and CSV. */
  readonly name: string;
  /** After a figure, and on an axis. */
  readonly suffix: string;
  /** In a title or a sentence. */
  readonly phrase: string;
}

const PERCENT: Unit = { name: 'percent', suffix: '%', phrase: 'in percent' };

export const IN_PRICE_UNITS = 'in the unit of the prices';

const UNITS: Readonly<Record<Transform, Unit>> = {
  log: PERCENT,
  simple: PERCENT,
  diff: { name: 'price units', suffix: ' price units', phrase: IN_PRICE_UNITS },
  asinh: {
    name: 'asinh points',
    suffix: ' asinh points',
    phrase: 'in asinh points (100 Δasinh of the price)',
  },
};

/** A result that may know how its returns were made: from its source, or from the price that it was given. */
export interface OfReturns {
  readonly source?: Pick<Source, 'transform'> | null;
  readonly price?: { readonly transform: Transform };
  readonly prices?: Readonly<Record<string, { readonly transform: Transform }>>;
}

export const transformOf = ({ source, price, prices = {} }: OfReturns): Transform | undefined =>
  (price ?? Object.values(prices)[0] ?? source)?.transform ?? undefined;

/** The same in the form of a source. */
export const madeBy = (result: OfReturns): Pick<Source, 'transform'> => ({
  transform: transformOf(result) ?? null,
});

/** The unit of the returns, and so of a volatility, a VaR and an ES. Its name is empty if it is unknown. */
export function unitOf(result: OfReturns): Unit {
  const transform = transformOf(result);
  return transform ? UNITS[transform] : { name: '', suffix: '', phrase: 'in the unit of the returns' };
}

/** The key that names that unit in a summary. */
export function returnUnitOf(result: OfReturns): { returnUnit?: string } {
  const { name } = unitOf(result);
  return name ? { returnUnit: name } : {};
}

/** The unit of a backtest's figures, where it is not percent. */
export function unitFacts(result: OfReturns): Fact[] {
  const { name, phrase } = unitOf(result);
  return name && name !== PERCENT.name ? [['Unit', `returns, VaR, ES and quantile loss are ${phrase}`]] : [];
}
