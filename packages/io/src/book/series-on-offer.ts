import { namesAmount, priceRank } from '../cells/header-words';
import { eachTable } from '../files/each-table';
import { offersOf } from '../files/offers';
import type { NamedFile } from '../types';
import type { BookOptions } from './types';

export interface OnOffer {
  /** Every name by which a position can ask for a series of the file. */
  readonly names: readonly string[];
  /** One for each series: a file of bars goes by its own name, and a wide one by its columns. */
  readonly usual: readonly string[];
}

/** The series that `readBook` could take from a price file. */
export async function seriesOnOffer(file: NamedFile, options: BookOptions): Promise<OnOffer> {
  const column = options.column?.toString();
  const offers = [];
  for await (const table of eachTable('readBook', [file], options))
    offers.push(...offersOf(table, options, column));
  const own = offers.filter(
    ({ by, name }) => by !== 'file' && (by !== 'header' || (priceRank(name) <= 0 && !namesAmount(name))),
  );
  const usual = own.length > 0 ? own : offers.filter(({ by }) => by === 'file');
  return { names: offers.map(({ name }) => name), usual: [...new Set(usual.map(({ name }) => name))] };
}
