import { LogvolError, type Observations } from '@logvol/core';
import { mapNamed } from '@logvol/core/internal/options';
import { plainData } from '@logvol/core/internal/data';
import { doubtsAbout } from './doubts';
import { scoreValueAtRisk } from './level-scores';
import { excessesOf, hitsOf, meanOf, qlikeLosses } from './losses';
import { readForecasts, type Column } from './read-forecasts';
import { shortfallTest } from './risk-tests';
import { settleSigns } from './settle-signs';
import type { Score, ScoreData, ScoreLevel, ScoreOptions } from './types';

/**
 * Tests VaR, ES or variance forecasts that were made elsewhere against the profits or returns that followed. It warns of
 * forecasts in another unit, of another period, or with gaps.
 */
export function score(outcomes: Observations, options: ScoreData): Score {
  const columns = [options?.var, options?.es, options?.variance]
    .flat()
    .filter((name) => typeof name === 'string');
  const read = readForecasts(...plainData(outcomes, options as ScoreOptions, columns));
  const forecasts = settleSigns(read);
  const { profit, risks, variance, places, dates, lag, losses } = forecasts;
  const returns = profit.values;
  const squares = returns.map((value) => value * value);
  const sigma = variance?.values.map(Math.sqrt);
  const squaredError = variance && meanOf(squares.map((square, t) => (square - variance.values[t]) ** 2));
  const qlike = sigma ? meanOf(qlikeLosses(squares, sigma)) : null;
  if (!Number.isFinite((squaredError ?? 0) + (qlike ?? 0)))
    throw new LogvolError(
      'overflow',
      'The losses of the variance overflow. Look for extreme values, or change the unit.',
    );

  const levels = risks.map(({ level, valueAtRisk: { values }, shortfall }): [number, ScoreLevel] => {
    const excesses =
      shortfall && excessesOf(returns, values, shortfall.values, sigma ?? values.map(Math.abs));
    return [
      level,
      {
        ...scoreValueAtRisk(returns, values, level),
        ...(excesses && { expectedShortfall: shortfallTest(excesses) }),
      },
    ];
  });
  const [valueAtRisk, shortfall] = (['valueAtRisk', 'shortfall'] as const).map(
    (part): Record<string, Column> =>
      Object.fromEntries(risks.flatMap((risk) => (risk[part] ? [[risk.level, risk[part]]] : []))),
  );
  return {
    forecasts: places.length,
    skipped: forecasts.length - places.length,
    qlike,
    squaredError,
    levels: Object.fromEntries(levels),
    inputs: {
      var: mapNamed(valueAtRisk, ({ name }) => name),
      es: mapNamed(shortfall, ({ name }) => name),
      variance: variance?.name ?? null,
      lag,
      losses,
    },
    warnings: [...doubtsAbout(forecasts), ...forecasts.warnings, ...read.warnings],
    rows: {
      row: places.map((place) => place + 1),
      date: dates && Array.from(places, (place) => dates[place]),
      return: returns,
      variance: variance?.values ?? null,
      valueAtRisk: mapNamed(valueAtRisk, ({ values }) => values),
      expectedShortfall: mapNamed(shortfall, ({ values }) => values),
      violation: mapNamed(valueAtRisk, ({ values }) => hitsOf(returns, values)),
    },
  };
}
