import { LogvolError, type Warning } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { hitsOf, meanOf } from './losses';
import { whereIs, type Column, type Forecasts, type Risk } from './read-forecasts';

const shareOf = (values: Float64Array, holds: (value: number, t: number) => boolean): number =>
  meanOf(values.map((value, t) => Number(holds(value, t))));

const isMostlyNegative = ({ values }: Column): boolean => shareOf(values, (value) => value < 0) > 0.5;

const turned = ({ name, values }: Column): Column => ({ name, values: values.map((value) => 0 - value) });

/** A VaR may truly be negative, where even a bad day gains. Then it is not breached far more often than its level. */
function isQuantile(profit: Column, { valueAtRisk, level }: Risk): boolean {
  const miss = ({ values }: Column): number => Math.abs(meanOf(hitsOf(profit.values, values)) - level);
  return isMostlyNegative(valueAtRisk) && miss(turned(valueAtRisk)) < miss(valueAtRisk);
}

function requireOrder(forecasts: Forecasts): void {
  const { risks, variance, lag } = forecasts;
  for (const [i, { level, valueAtRisk, shortfall }] of risks.entries()) {
    const next = risks.at(i + 1);
    if (next && shareOf(valueAtRisk.values, (value, t) => value < next.valueAtRisk.values[t]) > 0.5) {
      const message = say`"${valueAtRisk.name}" at the level ${level} is mostly below "${next.valueAtRisk.name}" at ${next.level}, but a
        lower level has the larger VaR. Give ${named('levels')} in the order of ${named('var')}.`;
      throw new LogvolError('invalid-option', message, { option: 'levels' });
    }
    if (shortfall === null) continue;
    const isBelow = (value: number, t: number): boolean =>
      value < valueAtRisk.values[t] - 1e-9 * Math.abs(value);
    const first = shortfall.values.findIndex(isBelow);
    if (first < 0) continue;
    const fix =
      shareOf(shortfall.values, isBelow) > 0.5
        ? say`Check that ${named('var')} and ${named('es')} are not swapped, and have one unit.`
        : 'Fix those values, or mark them missing.';
    const message = say`The ES "${shortfall.name}" is below the VaR "${valueAtRisk.name}" at ${shortfall.values.filter(isBelow).length} of
      ${shortfall.values.length} observations, first at ${whereIs(forecasts, first, lag)}: ${shortfall.values[first]} against
      ${valueAtRisk.values[first]}. An ES is never below the VaR of its own level, and can be tested only beside that VaR. ${fix}`;
    throw new LogvolError('bad-value', message, { option: 'es' });
  }
  const bad = variance?.values.findIndex((value) => value <= 0) ?? -1;
  if (variance === null || bad < 0) return;
  const message = say`The variance "${variance.name}" is ${variance.values[bad]} at ${whereIs(forecasts, bad, lag)}, and must be positive. Fix
    that value, or mark it missing.`;
  throw new LogvolError('bad-value', message, { option: 'variance' });
}

/** Makes VaR and ES positive for a loss, and refuses forecasts that contradict each other. */
export function settleSigns(given: Forecasts): Forecasts & { warnings: Warning[] } {
  const names: string[] = [];
  function turnIf(isTurned: boolean, column: Column): Column {
    if (isTurned) names.push(`"${column.name}"`);
    return isTurned ? turned(column) : column;
  }
  const risks = given.risks.map((risk): Risk => {
    const valueAtRisk = turnIf(isQuantile(given.profit, risk), risk.valueAtRisk);
    const shortfall =
      risk.shortfall &&
      turnIf(isMostlyNegative(risk.shortfall) && !isMostlyNegative(valueAtRisk), risk.shortfall);
    return { level: risk.level, valueAtRisk, shortfall };
  });
  const message = `Losses are written as negative numbers in ${names.join(', ')}, so the sign was turned. Check that ${names.length > 1 ? 'these are' : 'this is'} of the lower tail of the profit.`;
  const settled = { ...given, risks };
  requireOrder(settled);
  return { ...settled, warnings: names.length > 0 ? [{ code: 'negative-var', message }] : [] };
}
