import type { Params, Path, State } from '@logvol/core';
import {
  historyOf,
  loadHistory,
  regressorTerms,
  resumeHistory,
  saveHistory,
  tapeOf,
  type Remembered,
  type Tape,
} from '@logvol/core/internal/process';
import type { Link } from './links';
import type { System } from './system';

const CHANNELS = { ar: 'filled', errorCorrection: 'gap', alpha: 'logSquare', beta: 'logVariance' } as const;

type Channels = Record<'filled' | 'shock' | 'logSquare' | 'logVariance' | 'gap', Float64Array>;

/**
 * Where each series writes what the others read. Before its sample, a series has its typical values. A missing y
 * is ln σ² + E ln z² under full feedback, and otherwise the mean of the observed y, since the equations are then
 * estimated one by one. The gap is the running sum of the differences of two returns, from 0 before the first row.
 */
export class Board {
  /** For each equation, the value of each link at a row. */
  readonly readers: readonly (readonly ((row: number) => number)[])[];
  readonly size: number;
  private readonly lead: number;
  private readonly constants: readonly Params[];
  private readonly isJoint: boolean;
  private readonly pair: readonly number[];
  private readonly channels: readonly Channels[];
  private readonly carried: readonly Remembered[];

  constructor(system: System, constants: readonly Params[], length: number, history?: State['history']) {
    const { names, margins, settings } = system;
    this.lead = margins.reduce(
      (most, { links }) => links.reduce((far, { lag }) => Math.max(far, lag), most),
      1,
    );
    this.constants = constants;
    this.isJoint = settings.feedback === 'full';
    this.pair = (settings.errorCorrection ?? []).map((name) => names.indexOf(name));
    const rows = { length, dates: null, seconds: null, x: new Map(), returns: new Float64Array(0) };
    const tapes = system.coupled ? names.map(() => tapeOf(rows, this.lead)) : [];
    this.readers = margins.map(({ links }) => links.map((link) => this.reader(link, tapes[link.source])));
    this.channels = tapes.map((tape) => ({
      filled: tape.channel('filled'),
      shock: tape.channel('shock'),
      logSquare: tape.channel('logSquare'),
      logVariance: tape.channel('logVariance'),
      gap: tape.channel('gap'),
    }));
    this.carried = tapes.flatMap((tape, i) =>
      tape.remembered().map(({ name, values, lags }) => ({ name: `${name}[${names[i]}]`, values, lags })),
    );
    this.size = this.carried.reduce((sum, { lags }) => sum + lags, 0);
    if (history !== undefined) resumeHistory(this.carried, this.lead, history);
    else {
      for (let row = -this.lead; row < 0; row++) {
        tapes.forEach((_, i) => this.write(i, row, NaN, NaN, NaN));
      }
    }
  }

  private reader({ kind, source, lag }: Link, tape: Tape): (row: number) => number {
    const { lead } = this;
    if (kind === 'eqwma') {
      const at = regressorTerms({ eqwma: lag })[0].bind(tape, this.constants[source]);
      return (row) => at(lead + row);
    }
    const values = tape.channel(CHANNELS[kind], lag);
    return (row) => values[lead + row - lag];
  }

  /** One row of one series. A row without σ and shock lies before that series' sample. */
  write(series: number, row: number, value: number, shock: number, sigma: number): void {
    const channels = this.channels[series];
    const { meanReturn, meanLogSquare, elnz2, rootMeanSquare } = this.constants[series];
    const t = this.lead + row;
    const logVariance = sigma === sigma ? 2 * Math.log(sigma) : meanLogSquare - elnz2;
    const expected = this.isJoint ? logVariance + elnz2 : meanLogSquare;
    channels.filled[t] = value === value ? value : meanReturn;
    channels.shock[t] = row < 0 ? rootMeanSquare : shock;
    channels.logVariance[t] = logVariance;
    channels.logSquare[t] = Math.abs(shock) > 0 ? 2 * Math.log(Math.abs(shock)) : expected;
  }

  /** Moves the gap on by a row's returns. A missing return leaves its price where it was. */
  writeGap(row: number, returns: Float64Array): void {
    if (this.pair.length === 0) return;
    const { gap } = this.channels[this.pair[0]];
    const t = this.lead + row;
    gap[t] = gap[t - 1] + (returns[this.pair[0]] || 0) - (returns[this.pair[1]] || 0);
  }

  /** Writes whole paths, from row 0. */
  writePaths(paths: readonly Pick<Path, 'returns' | 'residuals' | 'sigma'>[]): this {
    const length = this.channels.length === 0 ? 0 : paths[0].returns.length;
    const returns = new Float64Array(paths.length);
    for (let row = 0; row < length; row++) {
      for (let i = 0; i < paths.length; i++) {
        returns[i] = paths[i].returns[row];
        this.write(i, row, returns[i], paths[i].residuals[row], paths[i].sigma[row]);
      }
      this.writeGap(row, returns);
    }
    return this;
  }

  save(row: number, store: Float64Array, offset: number): void {
    saveHistory(this.carried, this.lead + row, store, offset);
  }

  load(row: number, store: Float64Array, offset: number): void {
    loadHistory(this.carried, this.lead + row, store, offset);
  }

  /** What the rows leave behind. */
  history(): State['history'] {
    return historyOf(this.carried);
  }
}
