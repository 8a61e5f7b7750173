import { LogvolError } from '@logvol/core';
import { attempt } from './attempt';
import { isWild, sigmaRange, type SigmaRange } from './is-wild';
import type { Fitted, Prediction } from './subject';
import { windowStart, type Task } from './task';

/** Takes the one-step mean of the index `row`, and at an origin its forecast, or why there is none. */
export type Recorder = (row: number, mean: number, forecast?: Prediction | LogvolError) => void;

/** The parameters and the innovations of one fit, with a state that runs on over the rows after its window. */
export class Forecaster {
  private readonly range: SigmaRange;
  private readonly fit: Fitted;
  private readonly task: Task;
  private readonly first: number;
  /** Takes over for good once this one's state has gone wild. */
  private successor: Forecaster | undefined;
  private state: unknown;
  private row: number;

  constructor(task: Task, fit: Fitted, row: number) {
    this.range = sigmaRange(fit.sigma);
    this.task = task;
    this.fit = fit;
    this.state = fit.state;
    this.first = this.row = row;
  }

  /** Forecasts from each origin that is still to come before the index `to`. Answers the first row at which σ went wild. */
  runTo(to: number, record?: Recorder): number | null {
    if (this.successor) return this.successor.runTo(to, record);
    const { subject, horizon, window } = this.task;
    let fault: number | null = null;
    while (this.row < to) {
      const from = this.row;
      const nextOrigin = from + horizon - ((from - window) % horizon);
      this.row = subject.ignoresState || !record ? to : Math.min(to, nextOrigin);
      if (this.advance(from, this.row, record)) continue;

      // Row by row, so that the forecasts before the fault are what they would be without it.
      for (let row = from; row < this.row; row++) {
        if (this.advance(row, row + 1, record)) continue;
        const successor = fault === null ? this.handOver(row) : undefined;
        fault ??= row;
        if (successor) {
          successor.runTo(to, record);
          return fault;
        }
        this.state = this.fit.state;
        this.advance(row, row + 1, record);
      }
    }
    return fault;
  }

  /** The subject's safer fit to the same window, run on up to the index `row`. */
  private handOver(row: number): Forecaster | undefined {
    const { task, fit, first } = this;
    const safer = task.subject.fallback?.(fit, windowStart(task, first), first);
    this.successor = safer ? new Forecaster(task, safer, first) : undefined;
    this.successor?.runTo(row);
    return this.successor;
  }

  /** Moves the state on over some rows and records them, unless σ goes wild on one. */
  private advance(from: number, to: number, record?: Recorder): boolean {
    const { task, range, fit, state } = this;
    const { subject, horizon, window } = task;
    const path = attempt(() => subject.advance(fit, state, from, to));
    if (path instanceof LogvolError || path.sigma.some((sigma, t) => isWild(subject, from + t, sigma, range)))
      return false;
    this.state = path.state;
    for (let row = from; record && row < to; row++) {
      const origin = { row, state, mean: path.mean[row - from], sigma: path.sigma[row - from] };
      const isOrigin = (row - window) % horizon === 0;
      record(row, origin.mean, isOrigin ? attempt(() => subject.predict(fit, origin)) : undefined);
    }
    return true;
  }
}
