import type { Layer } from '../view/types';
import { SERIES_COLOURS, toneColour } from './palette';

/** How a layer is drawn, in the chart and in its legend. */
export interface Look {
  readonly colour: string;
  readonly dash: string | undefined;
}

export const BAND_OPACITY = 0.18;

const dashes = [undefined, '6 3', '2 3', '8 3 2 3'];

/** The names of the layers that have this one's mark and tone, in order. */
export function namesAlike(layer: Layer, layers: readonly Layer[]): string[] {
  const alike = layers.filter(({ mark, tone }) => mark === layer.mark && tone === layer.tone);
  return [...new Set(alike.map(({ name }) => name).filter((name) => name !== ''))];
}

/** Lines of one colour are told apart by their dashes. A guide is never solid. */
export function lookOf(layer: Layer, layers: readonly Layer[]): Look {
  const { tone, name } = layer;
  const first = typeof tone === 'number' ? Math.floor(tone / SERIES_COLOURS) : tone === 'guide' ? 1 : 0;
  const rank = Math.max(0, namesAlike(layer, layers).indexOf(name));
  return { colour: toneColour(tone), dash: dashes[(first + rank) % dashes.length] };
}
