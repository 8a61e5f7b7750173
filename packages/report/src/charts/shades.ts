import type { Layer } from '../view/types';
import { colour } from './palette';
import { typeset } from './ticks';

/** The deepest shade of a cell on which text can still be read. */
const DEEPEST = 0.55;

export interface Shade {
  readonly fill: string;
  readonly opacity: number;
  readonly label: string;
}

/** How a layer of cells shows a number: its sign by the hue, and its size by the depth. */
export function shading({ y2 = [] }: Layer): (value: number | null) => Shade {
  const largest = y2.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0) || 1;
  const decimals = largest >= 100 ? 0 : largest >= 10 ? 1 : largest >= 0.1 ? 2 : 3;
  return (value) => {
    if (value === null) return { fill: colour('bg'), opacity: 0, label: '' };
    return {
      fill: colour(value < 0 ? 'alert' : 'accent'),
      opacity: Number((0.03 + (DEEPEST * Math.abs(value)) / largest).toFixed(2)),
      label: typeset(value.toFixed(value === 0 ? 0 : decimals)),
    };
  };
}

/** The shades of the least number, the greatest, and the one halfway. */
export function keyShades(layer: Layer): Shade[] {
  const values = (layer.y2 ?? []).filter((value) => value !== null).sort((a, b) => a - b);
  if (values.length === 0) return [];
  const [low, high] = [values[0], values[values.length - 1]];
  return (low === high ? [low] : [low, (low + high) / 2, high]).map(shading(layer));
}
