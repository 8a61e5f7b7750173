const TOLERANCE = 1e-12;
const MOST_HALVINGS = 44;
const MOST_PANELS = 500_000;
const OUTER = Math.sqrt(2 / 3);
const INNER = Math.sqrt(1 / 5);

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly atFrom: number;
  readonly atMiddle: number;
  readonly atTo: number;
  readonly value: number;
  readonly error: number;
  readonly depth: number;
}

/**
 * The integral of g from the first to the last of the rising `breaks`, by the four-point Lobatto rule and its
 * seven-point extension (Gander and Gautschi 2000), halving a panel until they agree. Both rules sample a panel's
 * ends, so a jump cannot hide between two panels.
 */
export function integrate(g: (u: number) => number, breaks: readonly number[]): number {
  const measure = (from: number, to: number, atFrom: number, atTo: number, depth: number): Panel => {
    const half = (to - from) / 2;
    const middle = from + half;
    const atMiddle = g(middle);
    const ends = atFrom + atTo;
    const outer = g(middle - OUTER * half) + g(middle + OUTER * half);
    const inner = g(middle - INNER * half) + g(middle + INNER * half);
    const value = (half / 1470) * (77 * ends + 432 * outer + 625 * inner + 672 * atMiddle);
    const error = Math.abs(value - (half / 6) * (ends + 5 * inner));
    return { from, to, atFrom, atMiddle, atTo, value, error, depth };
  };

  const heights = breaks.map((u) => g(u));
  const open = breaks.slice(1).map((to, i) => measure(breaks[i], to, heights[i], heights[i + 1], 0));
  let size = open.reduce((total, panel) => total + Math.abs(panel.value), 0);
  let sum = 0;
  for (let count = 0, panel = open.pop(); panel !== undefined; count++, panel = open.pop()) {
    if (count > MOST_PANELS) throw new RangeError('The function is too irregular to be integrated.');
    if (panel.error > TOLERANCE * size && panel.depth < MOST_HALVINGS) {
      const middle = panel.from + (panel.to - panel.from) / 2;
      const left = measure(panel.from, middle, panel.atFrom, panel.atMiddle, panel.depth + 1);
      const right = measure(middle, panel.to, panel.atMiddle, panel.atTo, panel.depth + 1);
      size += Math.abs(left.value) + Math.abs(right.value) - Math.abs(panel.value);
      open.push(left, right);
    } else {
      sum += panel.value;
    }
  }
  return sum;
}
