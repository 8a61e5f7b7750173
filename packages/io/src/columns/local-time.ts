import { LogvolError } from '@logvol/core';
import { instantOf, offsetsOf, type Offsets } from '@logvol/core/internal/data';
import { named, say, unlessRefused } from '@logvol/core/internal/options';
import { isoWriter } from '../cells/calendar';
import { words } from '../cells/header-words';
import { quote } from '../phrases';
import type { Choice, SeriesOptions, Table } from '../types';
import { instantsOf, isUtc, timedSources } from './clocks';
import type { DateSource } from './find-date-column';
import { guessZone } from './guess-zone';
import { readDates, type DateColumn } from './read-dates';

const MINUTE = 60_000;

/** The names of columns that hold another moment than the row's own. */
const OTHER_MOMENT = /\b(end|ends|to|until|close|stop|created|updated|modified|published|received)\b/;

/** The minutes by which one column is ahead of another on each row, if they are two clocks that show one moment. */
function lead(local: Float64Array, utc: Float64Array): Float32Array | null {
  const offsets = new Float32Array(local.length);
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < local.length; row++) {
    const minutes = (offsets[row] = (local[row] - utc[row]) / MINUTE);
    if (Number.isNaN(local[row]) && Number.isNaN(utc[row])) continue;
    if (minutes % 15 !== 0) return null;
    if (minutes < least) least = minutes;
    if (minutes > most) most = minutes;
  }
  return most - least <= 120 && Math.max(most, -least) <= 14 * 60 && (least !== 0 || most !== 0)
    ? offsets
    : null;
}

/** The local clock with its offsets, where one column is in UTC and another is not. */
function fromTwoClocks(
  table: Table,
  source: DateSource,
  shown: DateColumn,
  { dateOrder }: SeriesOptions,
): (Pick<DateColumn, 'clock' | 'offsets'> & { other: string }) | null {
  const inUtc = isUtc(table, source);
  for (const other of timedSources(table, source.columns)) {
    const name = table.columns[other.columns[0]];
    if (isUtc(table, other) === inUtc || OTHER_MOMENT.test(words(name))) continue;
    const beside = unlessRefused(() => readDates(table, other, dateOrder).clock);
    // A column that nobody asked for may hold anything.
    if (beside === null) continue;
    const [clock, utc] = inUtc ? [beside, shown.clock] : [shown.clock, beside];
    const offsets = lead(clock, utc);
    if (offsets) return { clock, offsets, other: name };
  }
  return null;
}

/** The instants of local times, or null if they never skip or repeat an hour, and so may as well be in UTC. */
function fromLocalClock(clock: Float64Array, rows: Uint32Array, offsets: Offsets): Float64Array | null {
  const instants = new Float64Array(clock.length).fill(NaN);
  let [last, changes] = [-Infinity, false];
  rows.forEach((row, t) => {
    last = instantOf(clock[row] / 1000, offsets, last);
    instants[row] = 1000 * last;
    if (t < 2) return;
    const before = rows[t - 1];
    const [step, elapsed] = [clock[row] - clock[before], instants[row] - instants[before]];
    const skips = step > elapsed && elapsed === clock[before] - clock[rows[t - 2]];
    changes ||= step <= 0 || skips;
  });
  return changes ? instants : null;
}

function onClocks(instants: Float64Array, zone: Offsets): Pick<DateColumn, 'clock' | 'offsets'> {
  const offsets = Float32Array.from(instants, (instant) =>
    Number.isNaN(instant) ? NaN : zone(instant / 1000) / 60,
  );
  return { clock: instants.map((instant, row) => instant + offsets[row] * MINUTE), offsets };
}

/**
 * Times of day on the local clock, with their offsets and their zone: that of `zone`, or else the clock that the file
 * shows beside UTC. A column named with `time` and days without times stay as they are written.
 */
export function localTimes(
  table: Table,
  source: DateSource,
  shown: DateColumn,
  rowsOf: () => Uint32Array,
  options: SeriesOptions,
): DateColumn {
  const { zone, time } = options;
  const offsets = zone === undefined ? null : offsetsOf(zone);
  if (!shown.timed) return shown;
  const inUtc = isUtc(table, source);
  const pair =
    (shown.offsets && !inUtc) || (time !== undefined && !offsets)
      ? null
      : fromTwoClocks(table, source, shown, options);
  const write = isoWriter(true);
  const made = (
    local: Pick<DateColumn, 'clock' | 'offsets'>,
    found: string | undefined,
    why: string,
    utcWhy?: string,
  ): DateColumn => {
    const choices: Choice[] = [...shown.choices];
    if (utcWhy)
      choices.push({
        what: 'local time',
        value: offsets || !pair ? 'from UTC' : pair.other,
        reason: utcWhy,
        option: offsets ? 'zone' : 'time',
      });
    if (found) choices.push({ what: 'zone', value: found, reason: why, option: 'zone' });
    return {
      ...shown,
      ...local,
      zone: found,
      choices,
      iso: (row) => write(local.clock[row], local.offsets?.[row] ?? NaN),
    };
  };

  if (!offsets) {
    const local = pair ?? shown;
    const guess = local.offsets && (pair ?? !inUtc) ? guessZone(instantsOf(local), local.offsets) : null;
    if (!pair && !guess) return shown;
    return made(
      local,
      guess?.zone,
      guess?.reason ?? '',
      pair && inUtc ? 'the file has it beside UTC' : undefined,
    );
  }
  if (pair || inUtc || shown.offsets)
    return made(
      onClocks(instantsOf(pair ?? shown), offsets),
      zone,
      'as asked',
      inUtc ? 'the times are in UTC' : undefined,
    );
  const rows = rowsOf();
  const instants = fromLocalClock(shown.clock, rows, offsets);
  if (!instants)
    return made(
      onClocks(shown.clock, offsets),
      zone,
      'as asked',
      'the times name no zone, and are taken as UTC',
    );
  const twice = rows.find((row, t) => instants[row] <= instants[rows[t - 1]]);
  if (twice === undefined)
    return made(onClocks(instants, offsets), zone, 'as asked; the times are local already');
  const message = say`${quote(shown.iso(twice))} on ${table.unit} ${table.line(twice)} of ${table.name} repeats, but the clocks of ${String(zone)} do not go back then. Give the file's own ${named('zone')}, or leave it out.`;
  throw new LogvolError('invalid-option', message, { option: 'zone', line: table.line(twice) });
}
