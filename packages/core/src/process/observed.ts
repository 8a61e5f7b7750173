import type { Params } from '../contracts';
import type { ObservedSeries } from '../definition';
import type { Tape } from './tape';

/** The writer of an observed series' channel `values` at index t, from that row's shock and σ. */
export function bindObserved(
  series: ObservedSeries,
  params: Params,
  tape: Tape,
  values: Float64Array,
): { presample(t: number): void; record(t: number): void } {
  const given = tape.regressor(series.column);
  const [shock, sigma] = [tape.channel('shock'), tape.channel('sigma')];
  const [isDrawn, innovation, shown] = ['isDrawn', 'innovation', 'observedValue'].map((name) =>
    tape.shared(name),
  );
  /** As in a step, a z that is not known is averaged over 1 and −1. */
  const expected = (t: number, z: number): number =>
    z === z
      ? series.expected(params, sigma[t], z)
      : (series.expected(params, sigma[t], 1) + series.expected(params, sigma[t], -1)) / 2;
  return {
    presample(t) {
      shown[t] = values[t] = expected(t, NaN);
      innovation[t] = NaN;
    },
    record(t) {
      const z = shock[t] / sigma[t];
      if (isDrawn[t] === 1) {
        const u = innovation[t];
        values[t] = u === u && z === z ? series.value(params, sigma[t], z, u) : expected(t, z);
      } else {
        const isSeen = given[t] === given[t];
        values[t] = isSeen ? given[t] : expected(t, z);
        innovation[t] = isSeen && z === z ? series.innovation(params, sigma[t], z, given[t]) : NaN;
      }
      shown[t] = values[t];
    },
  };
}
