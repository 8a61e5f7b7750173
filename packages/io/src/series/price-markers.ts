/** What the prices of zero or less stand for, if not for themselves. */
export type Marker = 'missing' | 'sign';

/** A price this many usual steps above zero does not get there in one. */
const farSteps = 10;

/**
 * Whether zero or a code such as −99 stands for a missing price, or a minus sign marks an ordinary one. Real prices
 * drift below zero; marked ones get there at a jump, nearly every time.
 */
export function findMarker(prices: Float64Array): Marker | null {
  const steps: number[] = [];
  const drops: { before: number; price: number }[] = [];
  for (let t = 1; t < prices.length; t++) {
    const [before, price] = [prices[t - 1], prices[t]];
    if (before > 0 && price > 0 && price !== before) steps.push(Math.abs(price - before));
    // A series may start with marked prices, so the step back up counts too.
    if (before > 0 && price <= 0) drops.push({ before, price });
    else if (before <= 0 && price > 0) drops.push({ before: price, price: before });
  }
  if (drops.length === 0 || steps.length === 0) return null;
  const step = Float64Array.from(steps).sort()[steps.length >> 1];
  const far = drops.filter(({ before }) => before > farSteps * step);
  const isCode = (price: number): boolean =>
    price === 0 || /^-(1|(9{2,}|8{2,}|7{2,}|6{2,})(\.9+)?)$/.test(`${price}`);
  const mirrored = far.filter(({ before, price }) => Math.abs(before + price) < before / 4).length;
  const coded = far.filter(({ price }) => isCode(price)).length;
  if (mirrored + coded < 0.8 * drops.length) return null;
  return mirrored > coded ? 'sign' : 'missing';
}
