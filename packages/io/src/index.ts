export { readBook } from './book/read-book';
export type { BookOptions, BookReading, DatedPrices, PositionRow } from './book/types';
export { dailyPrices } from './daily/daily-prices';
export { dailyRealized } from './daily/daily-realized';
export type { DailyOptions, DailyPrices, DailyRealized, DailySeries, RealizedSeries } from './daily/types';
export { readFiles } from './files/read-files';
export { formatCsv } from './format-csv';
export { loadHolidays, type HolidayYears } from './holidays/load-holidays';
export { readHolidays } from './holidays/read-holidays';
export { inspectSeries } from './inspect-series';
export { listSeries, type ListedSeries, type ListOptions } from './list-series';
export { rangeMeasure } from './measures/range';
export { readSeries } from './read-series';
export { readTable } from './read-table';
export { selectRegressors } from './select-regressors';
export { selectSeries } from './select-series';
export type {
  Bars,
  Choice,
  ColumnKey,
  CsvColumn,
  DateOrder,
  DecimalMark,
  Files,
  FormatOptions,
  Inspection,
  NamedFile,
  Observation,
  Period,
  ReadOptions,
  Series,
  SeriesKind,
  SeriesOptions,
  SeriesSet,
  Table,
  Transform,
} from './types';
