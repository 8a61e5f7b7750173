import { LogvolError } from '@logvol/core';
import { check, readOptions } from '@logvol/core/internal/options';
import { submatrix } from '@logvol/linalg/internal';
import { readColumns, readRow, type Columns } from './columns';
import { toMatrix, type Order } from './order';
import { readMatrix } from './read-matrix';
import { Recursion, targetsAt, type Dynamics, type Targets } from './recursion';
import { Stepper } from './stepper';
import type { CorrelationKind, CorrelationPath, CorrelationProcess, CorrelationState } from './types';

/** A process, with its targets flat and in sorted order. */
export interface Setup extends Targets {
  readonly kind: CorrelationKind;
  readonly order: Order;
  readonly dynamics: Dynamics;
}

function startOf({ kind, order, target }: Setup, state?: CorrelationState): Float64Array {
  if (state === undefined || (kind === 'ccc' && state?.q === null)) return target;
  if (kind !== 'ccc') return readMatrix(state?.q, order, 'state');
  const message = 'Constant correlations have the state { q: null }. This one is from another model.';
  throw new LogvolError('invalid-option', message, { option: 'state' });
}

function placeOf({ names, sorted }: Order, name: string): number {
  if (sorted.includes(name)) return sorted.indexOf(name);
  throw new LogvolError('unknown-column', `There is no series "${name}". Choose from ${names.join(', ')}.`);
}

export function pathOf(setup: Setup, columns: Columns, start: Float64Array = setup.target): CorrelationPath {
  const { kind, order, dynamics } = setup;
  const n = columns.length;

  /** The recursion of some series as it stands before each row; it ends after the last. */
  function* walk(places: readonly number[]): Generator<Recursion, Recursion> {
    const size = places.length;
    const recursion = new Recursion(dynamics, targetsAt(setup, n, places), size, submatrix(start, n, places));
    const chosen = places.map((i) => columns[i]);
    const row = new Float64Array(size);
    for (let t = 0; t < columns[0].length; t++) {
      yield recursion;
      if (kind !== 'ccc') recursion.advance(row, readRow(chosen, t, row));
    }
    return recursion;
  }

  function finalState(): CorrelationState {
    if (kind === 'ccc') return { q: null };
    const steps = walk([...columns.keys()]);
    let step = steps.next();
    while (!step.done) step = steps.next();
    return { q: toMatrix(step.value.q, order) };
  }

  return {
    state: finalState(),
    pair(first, second) {
      const places = [placeOf(order, first), placeOf(order, second)].sort((i, j) => i - j);
      const values = new Float64Array(columns[0].length).fill(1);
      let t = 0;
      if (first !== second) for (const recursion of walk(places)) values[t++] = recursion.correlation(1, 0);
      return values;
    },
    *matrices() {
      const { rank } = order;
      for (const recursion of walk([...columns.keys()])) {
        yield rank.map((i) => rank.map((j) => recursion.correlation(Math.max(i, j), Math.min(i, j))));
      }
    },
  };
}

export function processOf(setup: Setup): CorrelationProcess {
  const { kind, order, dynamics, target, negative } = setup;
  const { a, b, g, nu } = dynamics;
  return {
    kind,
    names: order.names,
    params: Object.freeze({ a, b, ...(g !== undefined && { g }), ...(nu !== undefined && { nu }) }),
    target: toMatrix(target, order),
    ...(negative && { negativeTarget: toMatrix(negative, order) }),
    filter(z, options = {}) {
      readOptions('filter()', options, { state: check.asGiven });
      return pathOf(setup, readColumns(z, order), startOf(setup, options.state));
    },
    stepper(state) {
      const recursion = new Recursion(dynamics, setup, order.names.length, startOf(setup, state));
      return new Stepper(recursion, order, kind === 'ccc');
    },
  };
}
