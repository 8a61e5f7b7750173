import { LogvolError, type TestResult } from '@logvol/core';
import { checkLags } from '@logvol/core/internal/statistics';
import { chiSquaredTail } from '@logvol/distributions';
import { cholesky, choleskySolve } from '@logvol/linalg';
import { squares } from '@logvol/linalg/internal';
import { noVariation, requireValues } from './checks';
import { lagProducts } from './lag-products';
import { observed } from './observed';
import { varies } from './spread';

const TEST = 'The ARCH-LM test';
/** The work grows with the cube of the lags. */
const MOST_LAGS = 1000;
/** A lag of which the earlier ones leave a smaller share unexplained is taken to depend on them. */
const LEAST_OWN_SHARE = 1e-10;

/** LM = (N − lags) R², from the regression of z² on a constant and its own lags, given z² without missing rows. */
export function archLmOfSquares(z2: Float64Array, lags: number): TestResult {
  requireValues(`${TEST} up to lag ${lags}`, z2.length, 2 * lags + 2);
  if (lags > MOST_LAGS) {
    const message = `${TEST} takes at most ${MOST_LAGS} lags, not ${lags}. Ask for fewer.`;
    throw new LogvolError('too-large', message, { option: 'lags' });
  }
  const rows = z2.length - lags;
  const all = lagProducts(z2, lags);
  const entry = (i: number, j: number): number => all[i * (lags + 1) + j];
  // Row `lags` is in every column, so it has the level of any column that is constant.
  const columnVaries = (i: number): boolean => varies(entry(i, i) / rows, z2[lags]);
  if (!columnVaries(0)) throw noVariation(TEST, 'the squares');

  const factor = new Float64Array(lags * lags);
  for (let i = 0; i < lags; i++) for (let j = 0; j < lags; j++) factor[i * lags + j] = entry(i + 1, j + 1);
  const withResponse = all.subarray(1, lags + 1);
  const standsAlone = (i: number): boolean =>
    columnVaries(i + 1) && factor[i * lags + i] ** 2 > LEAST_OWN_SHARE * entry(i + 1, i + 1);
  if (!cholesky(factor, lags, factor) || !withResponse.every((_, i) => standsAlone(i))) {
    const message = `${TEST} cannot be computed: the squares repeat so exactly that their lags are collinear. Ask for fewer lags.`;
    throw new LogvolError('collinear', message, { option: 'lags' });
  }
  const slopes = withResponse.slice();
  choleskySolve(factor, lags, slopes);
  const explained = slopes.reduce((total, slope, i) => total + slope * withResponse[i], 0);
  const statistic = (rows * explained) / entry(0, 0);
  return { statistic, pValue: chiSquaredTail(statistic, lags) };
}

/** Engle's (1982) test for ARCH, against χ² with as many degrees of freedom as lags. NaN observations are removed. */
export function archLm(values: ArrayLike<number>, lags: number): TestResult {
  checkLags(lags);
  return archLmOfSquares(squares(observed(values)), lags);
}
