import { total } from '@logvol/linalg/internal';
import { hitsOf, meanQuantileLoss, zoneOf } from './losses';
import { christoffersen, dynamicQuantile, kupiec } from './risk-tests';
import type { ScoreLevel } from './types';

/** All that a VaR alone shows, from columns without gaps. */
export function scoreValueAtRisk(
  returns: Float64Array,
  valueAtRisk: Float64Array,
  level: number,
): ScoreLevel {
  const hits = hitsOf(returns, valueAtRisk);
  const violations = total(hits);
  return {
    violations,
    expected: level * hits.length,
    rate: violations / hits.length,
    kupiec: kupiec(hits, level),
    christoffersen: christoffersen(hits, level),
    dynamicQuantile: dynamicQuantile(hits, valueAtRisk, level),
    quantileLoss: meanQuantileLoss(returns, valueAtRisk, level),
    trafficLight: zoneOf(hits, level),
  };
}
