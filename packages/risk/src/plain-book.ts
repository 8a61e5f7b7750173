import { areRecords, columnOf, plainRows, priceKey } from '@logvol/core/internal/data';
import { mapNamed } from '@logvol/core/internal/options';
import type { Book, BookData, PriceSeries } from './book';

/** A book whose series are all ISO dates and values. Whatever else is wrong with it is found where it is joined. */
export function plainBook(book: BookData): Book {
  if (Object.prototype.toString.call(book?.prices) !== '[object Object]') return book as Book;
  // Series that share their dates go on sharing them, and so are checked once.
  const known = new Map<unknown, PriceSeries['dates'] | undefined>();
  const prices = mapNamed(book.prices, (series) => {
    if (areRecords(series))
      return plainRows({ values: columnOf(series, priceKey(series)) }, undefined, series);
    const { dates, values } = (series ?? {}) as PriceSeries;
    if (!known.has(dates)) known.set(dates, plainRows({ dates }).dates);
    return { dates: known.get(dates), values };
  });
  return { ...book, prices } as Book;
}
