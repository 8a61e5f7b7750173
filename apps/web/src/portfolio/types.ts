import type { DecimalMark, PositionRow, SeriesOptions, TrafficLight, Warning } from '@logvol/toolkit';
import type { OnOffer, PositionCells } from '@logvol/toolkit/internal';
import type { Given, Source, Watch } from '../worker/reading-types';

export type PriceFile = Required<Source>;

/** What a request works on in place of one series. */
export interface BookInput {
  readonly positions: readonly PositionRow[];
  readonly files: readonly PriceFile[];
}

/** The traffic light of one level of a backtest. */
export interface Light extends TrafficLight {
  readonly level: number;
}

export interface LoadedCells {
  readonly rows: readonly PositionCells[];
  readonly warnings: readonly Warning[];
}

export interface BookOperations {
  examplePrices(none: null): Promise<Blob>;
  seriesOf(input: { readonly file: PriceFile; readonly read: SeriesOptions }, watch: Watch): Promise<OnOffer>;
  positionCells(input: { readonly file: Given; readonly decimal?: DecimalMark }): Promise<LoadedCells>;
}
