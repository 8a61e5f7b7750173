import type { Params } from '../../contracts';
import type { Tape } from '../tape';

/** One regressor of a mean or variance equation, which enters with a coefficient of its own. */
export interface Term {
  /** The name of its coefficient. */
  readonly name: string;
  /** How an equation shows it. */
  readonly symbol: string;
  /** How many rows it looks back. */
  readonly lags: number;
  /** What it is made from. Dates and columns are known ahead; returns and shocks are not. */
  readonly source: 'dates' | 'column' | 'returns' | 'shocks';
  /** The column of `x` that it reads. */
  readonly column?: string;
  /** Dummies of one group exclude each other, and a level that never occurs gets none. */
  readonly group?: string;
  /** A dummy that was dropped. It has no coefficient, and still counts when its group's base level is chosen. */
  readonly isDropped?: boolean;
  /** For a dummy: the level of its group on each row, below 24, and the one at which it is 1. */
  readonly dummy?: { levels(tape: Tape): Uint8Array; readonly level: number };
  /** Its value at index t of the tape. */
  bind(tape: Tape, constants: Params): (t: number) => number;
}

/** Σ coefficient · term at index t of the tape. */
export function bindTerms(
  terms: readonly Term[],
  params: Params,
  tape: Tape,
  constants: Params,
): (t: number) => number {
  const values: ((t: number) => number)[] = [];
  const coefficients: number[] = [];
  // The dummies of a group are one look-up in a table of their coefficients.
  const tables = new Map<Uint8Array, Float64Array>();
  const { lead } = tape;
  for (const term of terms) {
    const { name, dummy } = term;
    if (dummy === undefined) {
      values.push(term.bind(tape, constants));
      coefficients.push(params[name]);
      continue;
    }
    const levels = dummy.levels(tape);
    const table = tables.get(levels) ?? new Float64Array(24);
    table[dummy.level] = params[name];
    if (tables.has(levels)) continue;
    tables.set(levels, table);
    values.push((t) => table[levels[t - lead] ?? 0]);
    coefficients.push(1);
  }
  return (t) => {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += coefficients[i] * values[i](t);
    return sum;
  };
}

/** The terms that a process has: all but the dummies for which it has no coefficient. */
export function termsWith(terms: readonly Term[], params: Params): Term[] {
  return terms.filter(
    ({ name, group, isDropped }) => group === undefined || (!isDropped && Object.hasOwn(params, name)),
  );
}

/** The terms without the named ones. A dropped dummy stays, marked, while its group has another level. */
export function termsWithout(terms: readonly Term[], drop: readonly string[]): Term[] {
  const left = terms.filter(({ name }) => !drop.includes(name));
  return terms.flatMap((term) => {
    if (left.includes(term)) return term;
    const hasOthers = term.group !== undefined && left.some(({ group }) => group === term.group);
    return hasOthers ? { ...term, isDropped: true } : [];
  });
}

/** The columns of `x` that some terms read. */
export function columnsOf(terms: readonly Term[]): string[] {
  return [...new Set(terms.flatMap((term) => term.column ?? []))];
}

/** The furthest that any of them looks back. */
export function longestLag(terms: readonly { readonly lags: number }[]): number {
  return terms.reduce((most, term) => Math.max(most, term.lags), 0);
}
