import type { Time, Values } from '@logvol/core';

/** One line of a book. It has a `value` or a `quantity`, which is negative if it is short. */
export interface Position {
  /** The series of its prices. `1/NAME` is a reciprocal, here and in `fx` and `proxy`. */
  readonly name: string;
  /** In the book's currency. */
  readonly value?: number;
  readonly quantity?: number;
  /** The size of a contract, by which `quantity` is multiplied. */
  readonly multiplier?: number;
  /** The series by which its price is multiplied to be in the book's currency. */
  readonly fx?: string;
  /** The series whose returns stand in for its own before its first price. */
  readonly proxy?: string;
  readonly group?: string;
}

export interface PriceSeries {
  /** ISO dates, oldest first. */
  readonly dates: readonly string[];
  /** NaN or `null` marks a missing price. */
  readonly values: ArrayLike<number | null>;
}

/** Positions with the prices that they use, as plain data. Each series has dates of its own. */
export interface Book {
  readonly positions: readonly Position[];
  readonly prices: Readonly<Record<string, PriceSeries>>;
}

/** A book whose series may have any times, or be records such as `{ date, close }`. */
export interface BookData extends Pick<Book, 'positions'> {
  readonly prices: Readonly<
    Record<string, { readonly dates: readonly Time[]; readonly values: Values } | readonly object[]>
  >;
}
