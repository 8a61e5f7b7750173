import type { Model } from '@logvol/core';
import type { Transform } from '@logvol/io';
import { RANGE, rangeOver } from '@logvol/io/internal';
import { barValue } from '../prices/price';

export type Tick = Readonly<Record<string, unknown>>;

/** Reads a model's columns from a tick, into one list that it uses again. The range comes from the tick's bar. */
export function columnReader(
  { columns, observed }: Model,
  transform: Transform,
): (tick: Tick | undefined, before: number, price: number) => readonly unknown[] {
  const values = columns.map((): unknown => NaN);
  const bars = { high: new Float64Array(2), low: new Float64Array(2), price: new Float64Array(2) };
  const span = rangeOver(bars, transform, (row) => bars.price[row]);
  const rows = [0, 1];
  function rangeOf(tick: Tick, before: number, price: number): number {
    bars.high[1] = barValue(tick.high, 'high');
    bars.low[1] = barValue(tick.low, 'low');
    bars.price[0] = before;
    bars.price[1] = price;
    return span(rows, 0, 1);
  }
  return (tick, before, price) => {
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      const given = tick?.[column];
      if (given === undefined && tick && column === RANGE) values[i] = rangeOf(tick, before, price);
      else values[i] = column === observed ? (given ?? NaN) : given;
    }
    return values;
  };
}
