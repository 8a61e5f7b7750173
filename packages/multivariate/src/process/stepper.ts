import type { Process, RowData, Stepper } from '@logvol/core';
import { check } from '@logvol/core/internal/options';
import { Board } from '../system/board';
import { withLinks } from '../system/link-data';
import type { System } from '../system/system';
import type { MultivariateState, MultivariateStepper } from '../types';

/** The part of a state that the equations need. */
export type EquationsState = Omit<MultivariateState, 'correlation'>;

/** The equations' own steppers, which read each other through a board. */
export class SystemStepper implements MultivariateStepper {
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  readonly size: number;
  readonly margins: readonly Stepper[];
  readonly board: Board;
  /** For each equation, the values of each link on the rows predicted so far. */
  readonly links: readonly (readonly Float64Array[])[];
  private readonly coupled: boolean;

  constructor(
    system: System,
    equations: readonly Process[],
    options: RowData & { state: EquationsState; length: number },
  ) {
    const length = check.wholeNumber(1, Infinity)(options.length, 'length');
    const states = system.names.map((name) => options.state.margins[name]);
    const blank = new Float64Array(length);
    this.margins = equations.map((process, i) =>
      process.stepper({ ...withLinks(system, i, options, () => blank), state: states[i], length }),
    );
    this.links = system.margins.map(({ links }, i) =>
      links.map(({ column }) =>
        equations[i].model.columns.includes(column) ? this.margins[i].regressor(column) : blank.slice(),
      ),
    );
    this.board = new Board(
      system,
      states.map(({ constants }) => constants),
      length,
      options.state.history,
    );
    this.coupled = system.coupled;
    this.mean = new Float64Array(equations.length);
    this.sigma = new Float64Array(equations.length);
    this.size = this.margins.reduce((sum, { size }) => sum + size, this.board.size);
  }

  predict(row: number): void {
    for (let i = 0; i < this.margins.length; i++) {
      const readers = this.board.readers[i];
      for (let k = 0; k < readers.length; k++) this.links[i][k][row] = readers[k](row);
      const margin = this.margins[i];
      margin.predict(row);
      this.mean[i] = margin.mean;
      this.sigma[i] = margin.sigma;
    }
  }

  advance(row: number, z: Float64Array, returns: Float64Array): void {
    this.advanceBoth(row, z, undefined, returns);
  }

  advanceBoth(row: number, z: Float64Array, u: Float64Array | undefined, returns: Float64Array): void {
    for (let i = 0; i < this.margins.length; i++) {
      const margin = this.margins[i];
      returns[i] = u && margin.advanceBoth ? margin.advanceBoth(row, z[i], u[i]) : margin.advance(row, z[i]);
      if (this.coupled) this.board.write(i, row, returns[i], this.sigma[i] * z[i], this.sigma[i]);
    }
    this.board.writeGap(row, returns);
  }

  /** Gives the predicted row returns that were seen. */
  observe(row: number, returns: Float64Array): void {
    for (let i = 0; i < this.margins.length; i++) {
      const shock = this.margins[i].observe(row, returns[i]);
      if (this.coupled) this.board.write(i, row, returns[i], shock, this.sigma[i]);
    }
    this.board.writeGap(row, returns);
  }

  save(row: number, store: Float64Array, offset: number): void {
    for (const margin of this.margins) {
      margin.save(row, store, offset);
      offset += margin.size;
    }
    this.board.save(row, store, offset);
  }

  load(row: number, store: Float64Array, offset: number): void {
    for (const margin of this.margins) {
      margin.load(row, store, offset);
      offset += margin.size;
    }
    this.board.load(row, store, offset);
  }
}
