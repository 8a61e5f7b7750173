import { check, invalidOption, readOptions } from '@logvol/core/internal/options';
import { fitCorrelation } from './fit';
import { orderOf } from './order';
import { processOf } from './process';
import { readMatrix } from './read-matrix';
import type { Dynamics } from './recursion';
import type { CorrelationKind, CorrelationModel, CorrelationOptions } from './types';

const checks = { kind: check.oneOf('ccc', 'dcc', 'cdcc'), composite: check.flag };

function weight(value: unknown, name: string): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw invalidOption('params', `has ${name} = ${String(value)}, and ${name} must be a number from 0 up.`);
}

function readDynamics(kind: CorrelationKind, params: object): Dynamics {
  const { a, b } = readOptions('the correlation parameters', params, {
    a: weight,
    b: weight,
  });
  if (kind === 'ccc') {
    if (a || b)
      throw invalidOption('params', 'cannot move constant correlations. Leave out a and b, or use dcc.');
    return { a: 0, b: 0, corrected: false };
  }
  if (a === undefined || b === undefined) throw invalidOption('params', `needs both a and b for ${kind}.`);
  if (a + b >= 1) throw invalidOption('params', `has a = ${a} and b = ${b}. Their sum must be below 1.`);
  return { a, b, corrected: kind === 'cdcc' };
}

/** A model of the correlations of standardised residuals: CCC (Bollerslev 1990), DCC (Engle 2002) or cDCC (Aielli 2013). */
export function correlation(options: CorrelationOptions = {}): CorrelationModel {
  const given = readOptions('correlation()', options, checks);
  const { kind = 'dcc', composite } = given;
  if (kind === 'ccc' && composite) {
    throw invalidOption('composite', 'does not apply to ccc, which needs no search. Leave it out.');
  }
  const model: CorrelationModel = {
    options: Object.freeze({ kind, ...given }),
    fit: (z, fitOptions = {}) => fitCorrelation(kind, composite, z, fitOptions),
    withParams(params, target, names) {
      const order = orderOf(names);
      const dynamics = readDynamics(kind, params);
      return processOf({ kind, order, dynamics, target: readMatrix(target, order, 'target') });
    },
  };
  return Object.freeze(model);
}
