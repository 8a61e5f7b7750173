import { LogvolError, type Warning } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import {
  check,
  invalidOption,
  named,
  placeOf,
  readOptions,
  rowChecks,
  say,
} from '@logvol/core/internal/options';
import { scoreOptions } from './options';
import type { ScoreOptions } from './types';

export interface Column {
  readonly name: string;
  readonly values: Float64Array;
}

export interface Risk {
  readonly level: number;
  readonly valueAtRisk: Column;
  readonly shortfall: Column | null;
}

/** Profits and their forecasts, on the observations that have all of them. */
export interface Forecasts {
  readonly profit: Column;
  readonly risks: readonly Risk[];
  readonly variance: Column | null;
  /** Each observation's place in the input, from 0, and the input's dates and length. */
  readonly places: Int32Array;
  readonly dates: readonly string[] | null;
  readonly length: number;
  readonly lag: number;
  readonly losses: boolean;
}

const NONE = 'none';
const checks = { ...scoreOptions, ...rowChecks, name: check.orNull(check.string) };

const isNumbers = (value: unknown): value is ArrayLike<number> =>
  ArrayBuffer.isView(value) || (Array.isArray(value) && value.length > 0 && typeof value[0] !== 'string');

/** The options with each column of numbers moved into `x`, under the name of its option. */
function byNames(options: ScoreOptions): ScoreOptions {
  const direct = Object.entries(options ?? {}).filter(
    ([key, value]) => /^(var|es|variance)$/.test(key) && isNumbers(value),
  );
  if (direct.length === 0) return options;
  readOptions('score()', { x: options.x }, checks);
  return {
    ...options,
    ...Object.fromEntries(direct.map(([key]) => [key, key])),
    x: { ...options.x, ...Object.fromEntries(direct) },
  };
}

function checkLists(
  risks: readonly string[],
  shortfalls: readonly string[],
  levels: readonly number[] | undefined,
): void {
  const columns = `${risks.length} VaR ${risks.length === 1 ? 'column' : 'columns'}`;
  if (risks.length === 0 && (shortfalls.length > 0 || levels !== undefined)) {
    throw invalidOption(
      shortfalls.length > 0 ? 'es' : 'levels',
      say`needs the VaR that it goes with. Add ${named('var')}.`,
    );
  }
  if (risks.length > 0 && (levels ?? [0]).length !== risks.length) {
    throw invalidOption(
      'levels',
      `needs one level for each VaR column, in their order, and has ${levels?.length ?? 'none'} for ${columns}.`,
    );
  }
  if (levels && new Set(levels).size < levels.length)
    throw invalidOption('levels', 'has a level twice. Score two forecasts of one level in separate runs.');
  if (shortfalls.length > 0 && shortfalls.length !== risks.length) {
    throw invalidOption(
      'es',
      `has ${shortfalls.length} for ${columns}. Give one for each, with ${NONE} for a level that has no ES.`,
    );
  }
}

/** Gaps are reported, but not a start before all forecasts, nor an end after all outcomes. */
function gapWarnings(
  profit: Column,
  forecasts: readonly Column[],
  kept: Int32Array,
  dates: Forecasts['dates'],
): Warning[] {
  const isKept = new Set(kept);
  const has = ({ values }: Column, t: number): boolean => !Number.isNaN(values[t]);
  const gaps = [...profit.values.keys()].filter((t) => {
    if (isKept.has(t)) return false;
    if (t < kept[0]) return forecasts.some((column) => has(column, t));
    return t < kept[kept.length - 1] || has(profit, t);
  });
  if (gaps.length === 0) return [];
  const lacking = [profit, ...forecasts].filter((column) => gaps.some((t) => !has(column, t)));
  const worst = gaps.reduce((low, t) => (profit.values[t] < (profit.values[low] || 0) ? t : low));
  const loss = -profit.values[worst];
  const hidden =
    loss > 0
      ? say` The largest loss left out is ${Number(loss.toPrecision(6))}, at ${placeOf({ dates }, worst)}.`
      : '';
  const message = say`${gaps.length} ${gaps.length === 1 ? 'observation is' : 'observations are'} not scored, for want of
    ${lacking.map(({ name }) => `"${name}"`).join(' or ')}; the first is ${placeOf({ dates }, gaps[0])}.${hidden} Gaps can hide violations,
    so fill them if you can.`;
  return [{ code: 'forecast-gaps', ...message }];
}

/** Checks the options, moves each forecast to its outcome, and keeps the complete observations. */
export function readForecasts(
  outcomes: ArrayLike<number>,
  given: ScoreOptions,
): Forecasts & { warnings: Warning[] } {
  const options = byNames(given);
  const settings = readOptions('score()', options, checks);
  const { var: risks = [], es: shortfalls = [], variance, levels, lag = 0, losses = false } = settings;
  checkLists(risks, shortfalls, levels);
  if (risks.length === 0 && variance === undefined) {
    const message = say`There are no forecasts to score. Name their columns with ${named('var')} or ${named('variance')}.`;
    throw new LogvolError('invalid-option', message, { option: 'var' });
  }
  const name = settings.name ?? 'profit';
  const { returns, dates = null } = readSample(outcomes, { dates: options.dates, name }, []);
  const { length } = returns;
  const all: Column[] = [];

  function column(key: string, option: string): Column {
    if (!Object.hasOwn(options.x ?? {}, key))
      throw new LogvolError(
        'unknown-column',
        say`${named(option)} names "${key}", which x lacks. Add that column.`,
        { option },
      );
    const values = readSample(options.x?.[key] ?? [], { name: key }, []).returns;
    if (values.length !== length) {
      const message = `"${key}" has ${values.length} values, and "${name}" has ${length}. Give one forecast for each outcome, with NaN where there is none.`;
      throw new LogvolError('misaligned', message, { option });
    }
    const isOutcome = values.every((value, t) => Object.is(value, returns[t]));
    if (isOutcome || all.some((other) => other.name === key))
      throw invalidOption(option, `names "${key}", which has another use here. Give each its own column.`);
    all.push({ name: key, values: values.map((_, t) => values[t - lag] ?? NaN) });
    return all[all.length - 1];
  }

  const profit = { name, values: losses ? returns.map((loss) => 0 - loss) : returns };
  const whole = risks.map((key, i) => ({
    level: (levels ?? scoreOptions.levels.default ?? [])[i],
    valueAtRisk: column(key, 'var'),
    shortfall: (shortfalls[i] ?? NONE) === NONE ? null : column(shortfalls[i], 'es'),
  }));
  const variances = variance === undefined ? null : column(variance, 'variance');
  const places = Int32Array.from(returns.keys()).filter((t) =>
    [profit, ...all].every(({ values }) => !Number.isNaN(values[t])),
  );
  if (places.length === 0) {
    const message = `No observation has all of ${[profit, ...all].map((own) => `"${own.name}"`).join(', ')}. Put each forecast beside its outcome.`;
    throw new LogvolError('too-short', message);
  }
  const kept = ({ name: own, values }: Column): Column => ({
    name: own,
    values: Float64Array.from(places, (t) => values[t]),
  });
  return {
    profit: kept(profit),
    risks: whole
      .map(({ level, valueAtRisk, shortfall }) => ({
        level,
        valueAtRisk: kept(valueAtRisk),
        shortfall: shortfall && kept(shortfall),
      }))
      .sort((a, b) => a.level - b.level),
    variance: variances && kept(variances),
    ...{ places, dates, length, lag, losses },
    warnings: gapWarnings(profit, all, places, dates),
  };
}

/** Where the scored observation t stands in the input, or with `lag` its forecasts. */
export const whereIs = (forecasts: Forecasts, t: number, lag = 0): ReturnType<typeof placeOf> =>
  placeOf(forecasts, forecasts.places[t] - lag);
