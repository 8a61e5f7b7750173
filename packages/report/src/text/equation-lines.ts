import type { Equation } from '@logvol/core';
import type { Figures, FitSummary } from '../summary/types';
import { fill, section } from './layout';
import { figure } from './numbers';

type Formulated = Pick<FitSummary, 'formulas' | 'params'>;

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

/** Equations with their estimates in place, each broken between terms when it is long. */
export function equationLines({ formulas, params }: Formulated): string[] {
  return formulas.flatMap((equation) => fill(equationTerms(equation, params), `${equation.left} = `));
}

export const equationsSection = (model: Formulated): string[] =>
  section(model.formulas.length === 1 ? 'Equation' : 'Equations', equationLines(model));
