import type { Equation } from '@logvol/core';
import { fill } from './layout';
import { figure } from './numbers';

/** An equation with its estimates in place, broken between terms when it is long. */
export function equationLines(equation: Equation, params: Readonly<Record<string, number | null>>): string[] {
  const terms = equation.terms.map(({ parameter, symbol }, index) => {
    if (parameter === undefined) return index === 0 ? symbol : `+ ${symbol}`;
    const value = params[parameter] ?? null;
    const negative = value !== null && value < 0;
    const term = `${figure(negative ? -value : value)} ${symbol}`.trimEnd();
    if (index === 0) return negative ? `-${term}` : term;
    return `${negative ? '-' : '+'} ${term}`;
  });
  return fill(terms, `${equation.left} = `);
}
