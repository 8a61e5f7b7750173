import { LogvolError, type Fit } from '@logvol/core';
import { total } from '@logvol/linalg/internal';
import { onCommonRows, ranksOf } from './common-rows';
import type { InSampleScore } from './types';

/** Criteria that differ by less than this differ by the optimiser's tolerance. */
const TIE = 1e-3;
const FEWEST_ROWS = 10;

/** ℓ_t = ln f(z_t) − ln σ_t, and NaN on a row that the fit does not count. */
function rowLikelihoods({ z, sigma, density }: Fit): Float64Array {
  return z.map((value, t) => (Number.isNaN(value) ? NaN : density.logPdf(value) - Math.log(sigma[t])));
}

/** AIC = −2ℓ + 2k and BIC = −2ℓ + k ln N, over the N rows that every fit counts. */
export function scoreInSample(fits: readonly Fit[]): { rows: number; scores: InSampleScore[] } {
  const common = onCommonRows(fits.map(rowLikelihoods));
  const rows = common[0].length;
  if (rows < FEWEST_ROWS) {
    const message = `The models have ${rows} observations in common, too few to rank them. Give more data, or shorter lags.`;
    throw new LogvolError('too-short', message);
  }
  const likelihoods = common.map(total);
  const [aic, bic] = [2, Math.log(rows)].map((penalty) =>
    fits.map((fit, i) => -2 * likelihoods[i] + penalty * fit.freeParameters),
  );
  const [aicRanks, bicRanks] = [ranksOf(aic, TIE), ranksOf(bic, TIE)];
  const scores = fits.map(({ params, freeParameters, converged, criterion, data }, i) => ({
    params,
    freeParameters,
    converged,
    maximized: criterion?.maximized ?? true,
    rowsUsed: data.used,
    logLikelihood: likelihoods[i],
    aic: aic[i],
    bic: bic[i],
    aicRank: aicRanks[i],
    bicRank: bicRanks[i],
  }));
  return { rows, scores };
}
