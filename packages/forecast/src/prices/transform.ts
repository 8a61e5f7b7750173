import { check, invalidOption } from '@logvol/core/internal/options';
import type { PriceTransform } from '../forecast/types';

export const transformCheck = check.oneOf<PriceTransform>('log', 'simple', 'diff', 'asinh');

/** The price after the return `change`. No simple return takes it below 0. */
export function movedPrice(transform: PriceTransform, price: number, change: number): number {
  if (change === 0) return price;
  if (transform === 'diff') return price + change;
  if (transform === 'asinh') return Math.sinh(Math.asinh(price) + change / 100);
  return price * (transform === 'log' ? Math.exp(change / 100) : Math.max(0, 1 + change / 100));
}

/** Takes each path's simple return since the origin one row on. A path that has lost all stays at −100. */
export function compound(totals: Float64Array, returns: Float64Array): void {
  for (let i = 0; i < totals.length; i++)
    totals[i] = Math.max(-100, totals[i] + returns[i] + (totals[i] * returns[i]) / 100);
}

/** Refuses a price from which there is no such return. */
export function requirePrice(option: string, transform: PriceTransform, price: number): void {
  if (Math.abs(price) === Infinity) throw invalidOption(option, 'must be finite.');
  if (price <= 0 && (transform === 'log' || transform === 'simple'))
    throw invalidOption(
      option,
      `must be above 0 under ${transform} returns, not ${price}. Give the transform that made the returns.`,
    );
}
