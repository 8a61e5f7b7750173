import type { Fit } from '@logvol/core';

/** What a reader of AIC and BIC on `rows` common rows should know about these fits. */
export function notesOf(fits: readonly Fit[], rows: number): string[] {
  const dropsZeros = ({ returns, sigma, z }: Fit): boolean =>
    returns.some((value, t) => value === 0 && sigma[t] > 0 && Number.isNaN(z[t]));
  const notes: string[] = [];
  const most = Math.max(...fits.map(({ data }) => data.used));
  if (most > rows) {
    notes.push(
      `AIC and BIC cover the ${rows} observations that every model counts, of up to ${most}, so they differ from those of a single fit.`,
    );
  }
  if (fits.some(dropsZeros) && !fits.every(dropsZeros)) {
    notes.push(
      `Models that treat a zero return as missing were estimated on fewer observations than the others: the series has ${fits[0].data.zeros}. No model's AIC or BIC counts those observations.`,
    );
  }
  if (fits.some(({ criterion }) => criterion?.maximized === false)) {
    notes.push(
      'AIC and BIC assume maximum likelihood, and are only a rough guide to a fit that is not maximised: its likelihood could be higher, and k counts shrunken coefficients in full and preset ones not at all. Judge it out of sample.',
    );
  }
  if (new Set(fits.map(({ density }) => density.id)).size > 1) {
    notes.push('AIC and BIC also reward the innovation distribution. QLIKE judges the variance alone.');
  }
  return notes;
}

/** Says so if some model's `losses` cover more than the `rows` that all have in common. */
export function forecastNotes(losses: readonly Float64Array[], rows: number): string[] {
  const most = Math.max(...losses.map((loss) => loss.filter(Number.isFinite).length));
  return most > rows
    ? [
        `QLIKE covers the ${rows} observations that every model forecasts, of up to ${most}, so it differs from that of a single backtest.`,
      ]
    : [];
}
