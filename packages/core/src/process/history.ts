import type { State } from '../contracts';
import { LogvolError } from '../errors';
import { check } from '../options/check';

/** A channel that is looked back on, with how far. */
export interface Remembered {
  readonly name: string;
  readonly values: Float64Array;
  readonly lags: number;
}

export const stateCheck = check.rule<State>('the state of a fit or a path, such as fit.state', (value) => {
  const state = value as Partial<State> | null;
  return Boolean(state?.history && state.constants && state.recentDates);
});

/** What the rows leave behind. */
export function historyOf(channels: readonly Remembered[]): State['history'] {
  return Object.fromEntries(
    channels.map(({ name, values, lags }) => [
      name,
      Array.from(values.subarray(values.length - lags), (value) => (Number.isNaN(value) ? null : value)),
    ]),
  );
}

/** Writes a history into the places before the index `end`. */
export function resumeHistory(channels: readonly Remembered[], end: number, history: State['history']): void {
  for (const { name, values, lags } of channels) {
    const past = history[name];
    if (past?.length !== lags) {
      const message = `The state lacks the last ${lags} values of ${name}. Pass a state that this model made.`;
      throw new LogvolError('invalid-option', message, { option: 'state' });
    }
    for (let i = 0; i < lags; i++) values[end - lags + i] = past[i] ?? NaN;
  }
}

/** Copies the values that are remembered before the index `end` into a store. */
export function saveHistory(
  channels: readonly Remembered[],
  end: number,
  store: Float64Array,
  offset: number,
): void {
  for (let i = 0; i < channels.length; i++) {
    const { values, lags } = channels[i];
    for (let t = end - lags; t < end; t++) store[offset++] = values[t];
  }
}

/** Copies them back. */
export function loadHistory(
  channels: readonly Remembered[],
  end: number,
  store: Float64Array,
  offset: number,
): void {
  for (let i = 0; i < channels.length; i++) {
    const { values, lags } = channels[i];
    for (let t = end - lags; t < end; t++) values[t] = store[offset++];
  }
}
