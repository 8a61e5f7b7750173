import { check, invalidOption, readOptions } from '@logvol/core/internal/options';
import { fitCorrelation } from './fit';
import { orderOf } from './order';
import { processOf } from './process';
import { readParams } from './read-params';
import type { CorrelationModel, CorrelationOptions } from './types';

const checks = {
  kind: check.oneOf('ccc', 'dcc', 'cdcc', 'adcc'),
  joint: check.oneOf('normal', 't'),
  composite: check.flag,
};

/**
 * A model of the correlations of standardised residuals: CCC (Bollerslev 1990), DCC (Engle 2002), cDCC (Aielli 2013) or
 * asymmetric DCC (Cappiello, Engle and Sheppard 2006).
 */
export function correlation(options: CorrelationOptions = {}): CorrelationModel {
  const given = readOptions('correlation()', options, checks);
  const { kind = 'dcc', joint, composite } = given;
  if (kind === 'ccc' && composite) {
    throw invalidOption('composite', 'does not apply to ccc, which needs no search. Leave it out.');
  }
  const model: CorrelationModel = {
    options: Object.freeze({ kind, ...given }),
    fit: (z, fitOptions = {}) => fitCorrelation({ kind, joint, composite }, z, fitOptions),
    withParams: (params, target, names) => processOf(readParams(kind, joint, params, target, orderOf(names))),
  };
  return Object.freeze(model);
}
