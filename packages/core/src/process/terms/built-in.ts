import { dayOf, monthOf, weekdayOf } from '../../data/iso';
import { invalidOption } from '../../options/check';
import { named as optionNamed, say } from '../../options/say';
import type { Rows } from '../../data/sample';
import type { Tape } from '../tape';
import type { Term } from './term';

export const CALENDARS = {
  day: {
    levels: 'Mon Tue Wed Thu Fri Sat Sun'.split(' '),
    levelOf: (date: string) => weekdayOf(dayOf(date)),
  },
  month: {
    levels: 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' '),
    levelOf: (date: string) => monthOf(date) - 1,
  },
  hour: {
    levels: Array.from({ length: 24 }, (_, hour) => String(hour).padStart(2, '0')),
    levelOf: (date: string) => Number(date.slice(11, 13)),
  },
};

/** Turns a variance term's name into the name that it has in its equation: `day` or `meanDay`. */
export type Naming = (name: string) => string;

export type CalendarKind = keyof typeof CALENDARS | 'holiday';

interface Levels {
  readonly levels: Uint8Array;
  readonly levelOf: (date: string) => number;
}

/** The dummies of a group all read one list of levels, which is worked out once for some rows. */
const levelsOnRows = new WeakMap<Rows, Partial<Record<CalendarKind, Levels>>>();

function levelsOf(kind: CalendarKind, rows: Rows, option: string): Uint8Array {
  const { dates, holidays } = rows;
  if (dates === null) throw invalidOption(option, 'needs dates. Give them, or leave it out.');
  const known = levelsOnRows.get(rows) ?? {};
  if (known[kind]) return known[kind].levels;
  if (kind === 'holiday' && !holidays)
    throw invalidOption(
      option,
      say`has the dummy holiday, which needs the holidays. Give ${optionNamed('holidays')}.`,
    );
  const days = new Set(kind === 'holiday' ? holidays?.map(dayOf) : []);
  const levelOf =
    kind === 'holiday' ? (date: string) => Number(days.has(dayOf(date))) : CALENDARS[kind].levelOf;
  const levels = new Uint8Array(dates.length);
  for (let t = 0; t < levels.length; t++) levels[t] = levelOf(dates[t]);
  levelsOnRows.set(rows, { ...known, [kind]: { levels, levelOf } });
  return levels;
}

/** Gives the first of some rows another date, in the terms that have been bound to them too. */
export function redate(rows: Rows & { readonly dates: string[] }, date: string): void {
  rows.dates[0] = date;
  for (const { levels, levelOf } of Object.values(levelsOnRows.get(rows) ?? {})) levels[0] = levelOf(date);
}

/** Dummies for the weekdays but Monday, the months but January, the hours but 00, or the holidays. */
export function calendarTerms(kind: CalendarKind, named: Naming): Term[] {
  const levels = ({ rows }: Tape): Uint8Array => levelsOf(kind, rows, named('calendar'));
  return (kind === 'holiday' ? [kind] : CALENDARS[kind].levels.slice(1)).map((label, index) => ({
    name: kind === 'holiday' ? named(kind) : `${named(kind)}[${label}]`,
    symbol: `${kind === 'hour' ? 'h' : ''}${label}(t)`,
    lags: 0,
    source: 'dates',
    group: kind,
    dummy: { levels, level: index + 1 },
    bind(tape) {
      const [own, { lead }] = [levels(tape), tape];
      return (t) => (own[t - lead] === index + 1 ? 1 : 0);
    },
  }));
}

/** 1{r_{t−k} < −c} and 1{r_{t−k} > c}. A missing return is neither. */
export function thresholdTerms(level: number, lag: number, named: Naming): Term[] {
  return [-1, 1].map((side) => ({
    name: `${named(side < 0 ? 'below' : 'above')}${lag}[${level}]`,
    symbol: side < 0 ? `1{r(t−${lag}) < −${level}}` : `1{r(t−${lag}) > ${level}}`,
    lags: lag,
    source: 'returns',
    bind(tape) {
      const returns = tape.channel('return', lag);
      return (t) => (side * returns[t - lag] > level ? 1 : 0);
    },
  }));
}

/** A column of `x`, written `Volume` for the row's own value or `Volume@1` for that of the row before. */
export function columnTerm(text: string, named: Naming): Term {
  const [, column = text, digits = 0] = /^(.+)@(\d+)$/s.exec(text) ?? [];
  const lag = Number(digits);
  return {
    name: `${named('x')}[${lag === 0 ? column : `${column}@${lag}`}]`,
    symbol: lag === 0 ? `${column}(t)` : `${column}(t−${lag})`,
    lags: lag,
    source: 'column',
    column,
    bind(tape) {
      const values = tape.regressor(column, lag);
      return (t) => values[t - lag];
    },
  };
}

/** A column of `x` that enters as it is, under a parameter name of the caller's choosing. */
export interface NamedColumn {
  readonly column: string;
  /** The name of its coefficient. */
  readonly name: string;
  /** How an equation shows it. */
  readonly symbol: string;
  /** The rows before this one have no true value, and are dropped. */
  readonly firstRow?: number;
}

export function namedTerm({ column, name, symbol, firstRow = 0 }: NamedColumn): Term {
  return {
    name,
    symbol,
    lags: firstRow,
    source: 'column',
    column,
    bind(tape) {
      const values = tape.regressor(column);
      return (t) => values[t];
    },
  };
}

/** ln of the mean of the non-zero squares over `from` … `to` − 1, or NaN if there are none. */
function logMeanSquare(values: Float64Array, from: number, to: number, scale: number): number {
  let sum = 0;
  let count = 0;
  for (let t = from; t < to; t++) {
    const size = Math.abs(values[t]) * scale;
    if (size > 0) {
      sum += size * size;
      count++;
    }
  }
  if (count === 0) return NaN;
  if (sum > 1e-290 && sum < Infinity) return Math.log(sum / count) - (scale === 1 ? 0 : 2 * Math.log(scale));
  return logMeanSquare(values, from, to, scale * (sum < 1 ? 1e100 : 1e-100));
}

/**
 * The log of the plain mean of the observed squares over t − K … t − 1: of the shocks in a variance equation,
 * and of the returns in a mean. A window with nothing observed takes the sample's mean square.
 * Each row sums its own window, so that no rounding is carried along from a large value.
 */
export function eqwmaTerm(window: number, source: 'shocks' | 'returns', named: Naming, square: string): Term {
  const [channel, fallback] =
    source === 'shocks' ? ['shock', 'rootMeanSquare'] : ['return', 'rootMeanSquareReturn'];
  return {
    name: `${named('eqwma')}${window}`,
    symbol: `ln mean ${square}(t−${window}…t−1)`,
    lags: window,
    source,
    bind(tape, constants) {
      const values = tape.channel(channel, window);
      const typical = 2 * Math.log(constants[fallback]);
      return (t) => {
        const value = logMeanSquare(values, t - window, t, 1);
        return value === value ? value : typical;
      };
    },
  };
}
