import { LogvolError, type Fit, type Path, type State } from '@logvol/core';
import { attempt } from './attempt';
import { windowFallback } from './fit-window';
import { isWild, sigmaRange, type SigmaRange } from './is-wild';
import { tailsOf, type Tail } from './tails';
import { rowData, type Task } from './task';

/** Takes the forecast of the index `row`. */
export type Recorder = (row: number, mean: number, sigma: number, tails: readonly Tail[]) => void;

/** The parameters and the innovations of one fit, with a state that runs on over the rows after its window. */
export class Forecaster {
  private readonly tails: readonly Tail[];
  private readonly range: SigmaRange;
  private readonly fit: Fit;
  private readonly task: Task;
  private readonly origin: number;
  /** Takes over for good once this one's state has gone wild. */
  private successor: Forecaster | undefined;
  private state: State;
  private row: number;

  constructor(task: Task, fit: Fit, row: number) {
    this.tails = tailsOf(task, fit);
    this.range = sigmaRange(fit.sigma);
    this.task = task;
    this.fit = fit;
    this.state = fit.state;
    this.origin = this.row = row;
  }

  /** Forecasts each row that is still to come before the index `to`. Answers the first at which σ went wild. */
  runTo(to: number, record?: Recorder): number | null {
    if (this.successor) return this.successor.runTo(to, record);
    const from = this.row;
    this.row = to;
    if (this.advance(from, to, record)) return null;

    // Row by row, so that the forecasts before the fault are what they would be without it.
    let fault: number | null = null;
    for (let row = from; row < to; row++) {
      if (this.advance(row, row + 1, record)) continue;
      const successor = fault === null ? this.handOver(row) : undefined;
      fault ??= row;
      if (successor) {
        successor.runTo(to, record);
        break;
      }
      this.state = this.fit.state;
      this.advance(row, row + 1, record);
    }
    return fault;
  }

  /** The model's safer variant, fitted to the same window and run on up to the index `row`. */
  private handOver(row: number): Forecaster | undefined {
    const safer = this.fit.model === this.task.model ? windowFallback(this.task, this.origin) : null;
    this.successor = safer ? new Forecaster(this.task, safer, this.origin) : undefined;
    this.successor?.runTo(row);
    return this.successor;
  }

  /** Moves the state on over some rows and records them, unless σ goes wild on one. */
  private advance(from: number, to: number, record?: Recorder): boolean {
    const { task, range, tails } = this;
    const path: Path | LogvolError = attempt(() =>
      this.fit.filter(task.sample.returns.subarray(from, to), {
        ...rowData(task.sample, from, to),
        // The order of all dates has been checked, and two rows may share one.
        state: { ...this.state, date: null },
      }),
    );
    if (path instanceof LogvolError || path.sigma.some((sigma, t) => isWild(task, from + t, sigma, range)))
      return false;
    this.state = path.state;
    path.sigma.forEach((sigma, t) => record?.(from + t, path.mean[t], sigma, tails));
    return true;
  }
}
