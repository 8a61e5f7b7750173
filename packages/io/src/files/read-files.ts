import { LogvolError } from '@logvol/core';
import { named, orRefusal, say } from '@logvol/core/internal/options';
import { filterOf } from '../columns/filter-rows';
import { barColumns } from '../measures/bar-columns';
import { list, plural, quote } from '../phrases';
import { selectSeries } from '../select-series';
import { checkOptions } from '../series/check-options';
import { chooseKind } from '../series/choose-kind';
import type { Choice, Files, ReadOptions, SeriesOptions, SeriesSet, Table } from '../types';
import { chooseSeries } from './choose-series';
import { eachTable } from './each-table';
import { joinColumns, type DatedColumn } from './join-columns';
import { columnNamed, type Offer } from './offers';

/** A series with its place in its own file's table. */
interface Own extends DatedColumn {
  readonly place: number;
}

function read({ name, dated: datedRows, column }: Offer): Own {
  const [dated, place] = [datedRows(), column()];
  return { name, dated, place, values: dated.numbers(place).values };
}

/** The High and Low of a series in the unit of its prices, or its column of variances, headed by the series' name. */
function measureOf({ name, dated, place, values }: Own, measure: string): DatedColumn[] {
  const numbers = (column: number): Float64Array => dated.numbers(column).values;
  if (measure !== 'range') {
    const column = [`${name} ${measure}`, measure]
      .map((key) => columnNamed(dated.table, key))
      .find((i) => i >= 0);
    return column === undefined ? [] : [{ name: `${name} ${measure}`, dated, values: numbers(column) }];
  }
  const bars = barColumns(dated.table, place);
  if (bars === null) return [];
  const raw = bars.rawClose === undefined ? null : numbers(bars.rawClose);
  const scaled = (column: number): Float64Array =>
    numbers(column).map((bar, row) => (raw ? (bar * values[row]) / raw[row] : bar));
  return [
    { name: `${name} High`, dated, values: scaled(bars.high) },
    { name: `${name} Low`, dated, values: scaled(bars.low) },
  ];
}

/** Each series is judged in its own file, whose header may say what it holds. */
function kindOf(series: readonly Own[], options: SeriesOptions): ReturnType<typeof chooseKind> {
  const verdicts = series.map(({ dated, place, values }) =>
    chooseKind([{ name: dated.table.columns[place], values }], dated.rows, options),
  );
  const other = verdicts.findIndex(({ kind }) => kind !== verdicts[0].kind);
  if (other < 0) return verdicts.find(({ warning }) => warning) ?? verdicts[0];
  const [a, b] = [0, other].map(
    (i) => `${quote(series[i].name)} in ${series[i].dated.table.name} looks like ${verdicts[i].kind}`,
  );
  const message = say`${a}, but ${b}. Choose series of one kind, or say what they hold with ${named('as')}.`;
  throw new LogvolError('ambiguous-column', message, { option: 'as' });
}

/**
 * `readSeries` for several files, wide or long, joined on their dates. Each file gives its own series, named after the
 * file, unless `column` names some: by their columns, their labels in a long table, or their files.
 */
export async function readFiles(
  files: Files,
  given: Omit<ReadOptions, 'name'> & SeriesOptions = {},
): Promise<SeriesSet> {
  const options = checkOptions(given, 'readFiles');
  const tables: Table[] = [];
  for await (const table of eachTable('readFiles', files, options)) tables.push(table);
  const chosen = chooseSeries(tables, options);
  const series = chosen.series.map(read);
  const { kind, reason, warning } = kindOf(series, options);
  const { returns, every, from, to, x, measures = [], optionalMeasures = [] } = options;
  const skipped: SeriesSet['warnings'] = [];
  const optional = (own: Own, measure: string): DatedColumn[] => {
    const found = orRefusal(() => measureOf(own, measure));
    if (!(found instanceof LogvolError)) return found;
    skipped.push({ code: 'measure-gaps', ...say`The ${measure} is not used. ${found}` });
    return [];
  };
  const paths = tables.map((table) => table.name);
  const name = paths.length > 1 ? `the join of ${list(paths, 4)}` : paths[0];
  const joined = joinColumns(name, [
    ...series,
    ...chosen.regressors.map(([key, offer]) => ({ ...read(offer), name: key })),
    ...series.flatMap((own) => [
      ...measures.flatMap((measure) => measureOf(own, measure)),
      ...optionalMeasures.flatMap((measure) => (measures.includes(measure) ? [] : optional(own, measure))),
    ]),
  ]);
  const common = { as: kind, returns, every, from, to };
  let set: SeriesSet;
  try {
    const column = series.map((_, i) => i + 2);
    const calendar = { zone: options.zone ?? series[0].dated.zone(), holidays: options.holidays };
    set = selectSeries(joined, {
      ...common,
      ...calendar,
      column,
      time: 1,
      decimal: '.',
      x,
      measures,
      optionalMeasures,
    });
  } catch (error) {
    // A fault in a cell is reported from the file that holds it, with its line there.
    const { time, dateOrder, decimal } = options;
    for (const { dated, place } of error instanceof LogvolError && error.line !== undefined ? series : [])
      selectSeries(dated.table, { ...common, time, dateOrder, decimal, measures, column: place + 1 });
    throw error;
  }
  const reasons: Readonly<Record<string, string>> = { column: chosen.reason, as: reason };
  const choices = set.choices.flatMap((choice): Choice[] => {
    if (choice.option === 'decimal') return [];
    if (choice.option !== 'time') return [{ ...choice, reason: reasons[choice.option] ?? choice.reason }];
    return [{ ...choice, value: 'joined', reason: `from ${plural(tables.length, 'file')}` }];
  });
  return {
    ...set,
    ...filterOf(options),
    choices,
    warnings: [...set.warnings, ...(warning ? [warning] : []), ...skipped],
  };
}
