import { LogvolError, type Fit, type Path, type State } from '@logvol/core';
import { attempt } from './attempt';
import { tailsOf, type Tail } from './tails';
import { rowData, type Task } from './task';

/** Forecasts of some rows, with the index of the first at which the state overflowed. */
export interface Stretch {
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  readonly overflow: number | null;
}

/** The parameters and the law of one fit, with a state that runs on over the rows after its window. */
export class Forecaster {
  readonly tails: readonly Tail[];
  private readonly fit: Fit;
  private readonly task: Task;
  private state: State;
  private row: number;

  constructor(task: Task, fit: Fit, row: number) {
    this.tails = tailsOf(task, fit);
    this.task = task;
    this.fit = fit;
    this.state = fit.state;
    this.row = row;
  }

  /** Forecasts each row that is still to come before the index `to`. */
  runTo(to: number): Stretch {
    const from = this.row;
    this.row = to;
    const path = this.advance(this.state, from, to);
    if (!(path instanceof LogvolError)) return { mean: path.mean, sigma: path.sigma, overflow: null };

    // Row by row, so that the forecasts before the overflow are what they would be without it.
    const mean = new Float64Array(to - from).fill(NaN);
    const sigma = mean.slice();
    let overflow: number | null = null;
    for (let row = from; row < to; row++) {
      let step = this.advance(this.state, row, row + 1);
      if (step instanceof LogvolError) {
        overflow ??= row;
        this.state = this.fit.state;
        step = this.advance(this.state, row, row + 1);
      }
      if (step instanceof LogvolError) continue;
      mean[row - from] = step.mean[0];
      sigma[row - from] = step.sigma[0];
    }
    return { mean, sigma, overflow };
  }

  private advance(state: State, from: number, to: number): Path | LogvolError {
    const { sample } = this.task;
    const path = attempt(() =>
      this.fit.filter(sample.returns.subarray(from, to), {
        ...rowData(sample, from, to),
        // The order of all dates has been checked, and two rows may share one.
        state: { ...state, date: null },
      }),
    );
    if (!(path instanceof LogvolError)) this.state = path.state;
    return path;
  }
}
