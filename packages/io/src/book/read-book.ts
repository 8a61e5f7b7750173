import { LogvolError, type Warning } from '@logvol/core';
import { invalidOption, readOptions, wrongArgument } from '@logvol/core/internal/options';
import { eachTable, isNamedFile } from '../files/each-table';
import { columnNamed, offersOf } from '../files/offers';
import { SeriesFinder } from '../files/series-finder';
import { quote } from '../phrases';
import { bookChecks } from '../series/check-options';
import type { Files, NamedFile } from '../types';
import { readPositions } from './read-positions';
import { readPrices } from './read-prices';
import type { BookOptions, BookReading, DatedPrices } from './types';

function checkBookOptions(given: BookOptions): BookOptions {
  const options = readOptions('readBook', given, bookChecks) as BookOptions;
  const { as, returns, every = 'day', column } = options;
  if (as === 'levels') throw invalidOption('as', 'must be prices or returns for positions.');
  if (returns !== undefined && (as !== 'returns' || (returns !== 'log' && returns !== 'simple'))) {
    const fault =
      'does not apply to the prices of positions. For files of returns, it says if they are log or simple.';
    throw invalidOption('returns', fault);
  }
  if (every !== 'day') throw invalidOption('every', 'does not apply to positions. Give a longer horizon.');
  if (Array.isArray(column))
    throw invalidOption(
      'column',
      'names the one column of prices, such as Close. The positions choose the series.',
    );
  return options;
}

/**
 * Reads a positions file, and from any number of price files, wide or long, the series that its positions use. A series is
 * named by its column, by its label in a long table, or by its file's name less the extension. Every error names its position.
 */
export async function readBook(file: NamedFile, files: Files, given: BookOptions = {}): Promise<BookReading> {
  if (!isNamedFile(file))
    throw wrongArgument('readBook', "a positions file, such as { name: 'book.csv', content }", file);
  const options = checkBookOptions(given);
  const { decimal, signal } = options;
  const { positions, owners, warnings } = await readPositions(file, { decimal, signal });
  const uses = positions.flatMap((position, i) =>
    (['name', 'fx', 'proxy'] as const).flatMap((part) => {
      const series = position[part]?.replace(/^1\//, '');
      const owner = part === 'name' ? owners[i] : `${owners[i]}, in its ${part}`;
      const isValued = position.quantity !== undefined && part !== 'proxy';
      return series === undefined ? [] : [{ series, owner, isValued }];
    }),
  );
  const finder = new SeriesFinder(
    uses.map(({ series }) => series),
    (offer) => readPrices(offer, options),
  );
  const column = options.column === undefined ? undefined : String(options.column);
  let hasColumn = false;
  for await (const table of eachTable('readBook', files, options)) {
    hasColumn ||= column !== undefined && columnNamed(table, column) >= 0;
    finder.add(table.name, offersOf(table, options, column));
  }
  if (column !== undefined && !hasColumn) {
    const message = `No price file has the column ${quote(column)}. Name the one column of prices, such as Close, or leave it out: the positions choose the series.`;
    throw new LogvolError('unknown-column', message, { option: 'column' });
  }
  const prices = new Map<string, DatedPrices>();
  const doubts = new Map<string, Warning>();
  for (const { series, owner, isValued } of uses) {
    const found = finder.get(series, owner, 'positions');
    if (found.isIndex && isValued) {
      const message = `${owner}: a quantity needs a price, and ${quote(series)} holds returns. Give the position's value.`;
      throw new LogvolError('unknown-unit', message, { option: 'positions' });
    }
    prices.set(series, found.prices);
    for (const warning of found.warnings) doubts.set(warning.message, warning);
  }
  return {
    book: { positions, prices: Object.fromEntries(prices) },
    warnings: [...warnings, ...doubts.values()],
  };
}
