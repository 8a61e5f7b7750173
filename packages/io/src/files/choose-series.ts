import { LogvolError } from '@logvol/core';
import { named, orRefusal, say } from '@logvol/core/internal/options';
import { findDateColumn } from '../columns/find-date-column';
import { quote } from '../phrases';
import { chooseColumns } from '../series/choose-columns';
import type { SeriesOptions, Table } from '../types';
import { columnNamed, looseName, offersOf, type Offer } from './offers';
import { SeriesFinder } from './series-finder';

/** The series of one file: those of its labels, or its own, or under `all` those of a wide table. */
function seriesOf(table: Table, offers: readonly Offer[], isAll: boolean, options: SeriesOptions): Offer[] {
  const own = offers.find(({ by }) => by === 'file');
  if (own === undefined) return [...offers];
  const found = orRefusal(own.column);
  if (!(found instanceof LogvolError)) return [own];
  if (!isAll || found.code !== 'ambiguous-column') throw found;
  const instruments = offers.filter(({ by }) => by === 'instrument');
  if (instruments.length > 1) return instruments;
  const dates = findDateColumn(table, options.time)?.columns ?? [];
  const numeric = new Set(chooseColumns(table, 'all', dates, []).columns);
  return offers.filter(({ by, column }) => by === 'header' && numeric.has(column()));
}

function refuseNamesakes(series: readonly Offer[]): void {
  const files = new Map<string, string>();
  for (const { name, table } of series) {
    const other = files.get(name);
    files.set(name, table.name);
    if (other === undefined) continue;
    const message = say`${quote(name)} names a series in ${other} and one in ${table.name}. Rename one of them, or
      give ${named('column')} each series once.`;
    throw new LogvolError('ambiguous-column', message, { option: 'column' });
  }
}

/**
 * The series and the regressors that the options ask of several files. `column` names series, unless it is one column
 * that every file has, such as `Close`: then, as without it, each file gives its own.
 */
export function chooseSeries(
  tables: readonly Table[],
  options: SeriesOptions,
): { series: Offer[]; regressors: (readonly [key: string, offer: Offer])[]; reason: string } {
  const { column, x = [] } = options;
  const isList = typeof column === 'string' && !tables.some(({ columns }) => columns.includes(column));
  const keys = isList ? column.split(',').map((key) => key.trim()) : [column ?? []].flat().map(String);
  const isAll = isList && column === 'all';
  const isShared = keys.length === 1 && tables.every((table) => columnNamed(table, keys[0]) >= 0);
  const names = isAll || isShared ? [] : keys;
  const finder = new SeriesFinder([...names, ...x.map(String)], (offer) => offer);
  const isRegressor = ({ name }: Offer): boolean =>
    x.some((key) => looseName(String(key)) === looseName(name));
  const own = tables.flatMap((table) => {
    const offers = offersOf(table, options, isShared ? keys[0] : undefined);
    finder.add(table.name, offers);
    return names.length > 0 ? [] : seriesOf(table, offers, isAll, options);
  });
  const series =
    names.length > 0
      ? names.map((name) => finder.get(name, 'A series', 'column'))
      : own.filter((offer) => own.length === 1 || !isRegressor(offer));
  refuseNamesakes(series);
  return {
    series,
    regressors: x.map((key) => [String(key), finder.get(String(key), 'An exogenous regressor', 'x')]),
    reason: names.length > 0 ? 'as asked' : 'the series of each file',
  };
}
