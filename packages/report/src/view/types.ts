import type { Warning } from '@logvol/core';

/** A number, `null` for a gap, or the name of a category. A date is milliseconds since 1970, read as UTC. */
export type Cell = number | string | null;

export interface Axis {
  readonly label: string;
  /** `linear` by default. `row` counts observations, and zooms as `date` does. */
  readonly scale?: 'linear' | 'log' | 'date' | 'row' | 'category';
  /** The ends, or the categories in order. By default it follows from the data. */
  readonly domain?: readonly Cell[];
}

/** A layer's colour, by its part: raw `data`, the `model`, an `alert`, a `guide` to judge by, or the nth of several. */
export type Tone = 'data' | 'model' | 'alert' | 'guide' | number;

/** One set of marks. Its lists have one length, and on a `date` or `row` axis x rises. */
export interface Layer {
  /** For the legend and the read-out. Layers with one name and tone share an entry; one with no name has none. */
  readonly name: string;
  /**
   * A `band` is the area from y to y2, and `bars` and `whiskers` run from y to y2, or to 0. A `rug` marks x alone, and a
   * `level` y alone. `cells` colour the place (x, y) by the signed number y2, and print it where there is room.
   */
  readonly mark: 'line' | 'band' | 'dots' | 'bars' | 'whiskers' | 'rug' | 'level' | 'cells';
  readonly tone: Tone;
  readonly x: readonly Cell[];
  readonly y: readonly Cell[];
  readonly y2?: readonly (number | null)[];
}

/** A chart as plain JSON. */
export interface Chart {
  readonly kind: 'chart';
  /** Unique in its view, such as `volatility` or `qq`. */
  readonly id: string;
  readonly title: string;
  /** How to read it, in a sentence or two. It is also the text for those who cannot see it. */
  readonly caption: string;
  /** `half` lets two stand side by side. */
  readonly size: 'full' | 'half';
  readonly x: Axis;
  readonly y: Axis;
  /** Drawn in this order. */
  readonly layers: readonly Layer[];
}

export interface TableBlock {
  readonly kind: 'table';
  readonly title?: string;
  readonly headings: readonly string[];
  /** Formatted text. The first cell of a row is its heading. */
  readonly rows: readonly (readonly string[])[];
  readonly note?: string;
}

export type Block =
  | Chart
  | TableBlock
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'equation'; readonly left: string; readonly terms: readonly string[] }
  | { readonly kind: 'facts'; readonly facts: readonly (readonly [label: string, value: string])[] };

export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

/** A result laid out for the eye, as plain JSON. Reports and the web page both show it. All its strings are plain text. */
export interface View {
  readonly title: string;
  /** The answer, in a sentence or two. */
  readonly lead: string;
  /** Up to four headline figures. */
  readonly figures: readonly { readonly label: string; readonly value: string; readonly note?: string }[];
  readonly warnings: readonly Warning[];
  /** The last one gives the data and the options. */
  readonly sections: readonly Section[];
}

export interface ViewOptions {
  /** The most points of one layer; 2,000 by default. A longer one is thinned, and keeps its extremes. */
  readonly points?: number;
  /** For a fit of several series, the pairs whose correlations are charted; all by default. */
  readonly pairs?: readonly (readonly [string, string])[];
}

export interface ForecastViewOptions {
  /** The prices up to the origin, which the fan of the price continues; by name for several series. By default they follow from the fit's returns. */
  readonly prices?: {
    readonly values: ArrayLike<number> | Readonly<Record<string, ArrayLike<number>>>;
    readonly dates?: readonly string[] | null;
  };
}
