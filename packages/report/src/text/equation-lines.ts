import type { Equation } from '@logvol/core';
import type { Figures } from '../summary/types';
import { fill } from './layout';
import { figure } from './numbers';

/** The terms of an equation, each with its sign and its estimate. */
export function equationTerms(equation: Equation, params: Figures): string[] {
  return equation.terms.map(({ parameter, symbol }, index) => {
    if (parameter === undefined) return index === 0 ? symbol : `+ ${symbol}`;
    const value = params[parameter] ?? null;
    const negative = value !== null && value < 0;
    const term = `${figure(negative ? -value : value)} ${symbol}`.trimEnd();
    if (index === 0) return negative ? `-${term}` : term;
    return `${negative ? '-' : '+'} ${term}`;
  });
}

/** An equation with its estimates in place, broken between terms when it is long. */
export function equationLines(equation: Equation, params: Figures): string[] {
  return fill(equationTerms(equation, params), `${equation.left} = `);
}
