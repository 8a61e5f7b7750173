import type { Tone } from '../view/types';

/** Each colour on a light and on a dark page. The numbered ones follow the hues of Okabe and Ito (2008). */
export const palette = {
  bg: ['#ffffff', '#14171c'],
  surface: ['#f5f6f8', '#1d2128'],
  text: ['#1c2128', '#e4e7eb'],
  muted: ['#57606a', '#a3acb7'],
  rule: ['#dde1e6', '#333a44'],
  accent: ['#175a9f', '#7db7f5'],
  alert: ['#b93d06', '#ff9560'],
  'warn-bg': ['#fdf4e3', '#33290f'],
  data: ['#8a939e', '#76808c'],
  'series-0': ['#175a9f', '#7db7f5'],
  'series-1': ['#cf7c00', '#f0b040'],
  'series-2': ['#00896b', '#35c29d'],
  'series-3': ['#b85c98', '#e296c6'],
  'series-4': ['#3d9bd1', '#3f84c4'],
  'series-5': ['#8c3b0c', '#e06c3c'],
  'series-6': ['#30363d', '#d5d9de'],
  'series-7': ['#8f9000', '#d9dc6a'],
} as const;

export const SERIES_COLOURS = 8;

export const fontFamily = "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

type ColourName = keyof typeof palette;

/** A CSS variable that falls back on the light colour. */
export function colour(name: ColourName): string {
  return `var(--lv-${name}, ${palette[name][0]})`;
}

export function toneColour(tone: Tone): string {
  if (typeof tone === 'number') return colour(`series-${tone % SERIES_COLOURS}` as ColourName);
  return colour(({ data: 'data', model: 'accent', alert: 'alert', guide: 'muted' } as const)[tone]);
}
