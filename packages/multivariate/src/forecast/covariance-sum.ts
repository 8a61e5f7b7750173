import { groupStart, GroupSums } from '@logvol/forecast/internal';
import { quadraticForm, toUnitDiagonal } from './matrices';

/** The sum of D R D over the paths of a row, taken group by group to show the noise in its correlations. */
export class CovarianceSum {
  /** Over the groups that are complete, and over the paths of the current one. */
  readonly total: Float64Array;
  readonly group: Float64Array;
  /** The portfolio's variance under each group's correlations, at the volatilities of the first group. */
  private readonly variances: GroupSums;
  private exposure: Float64Array = new Float64Array(0);
  private groups = 0;
  private readonly size: number;
  private readonly paths: number;
  private readonly weights: Float64Array | null;

  constructor(size: number, paths: number, weights: Float64Array | null) {
    [this.total, this.group] = [0, 1].map(() => new Float64Array(size * size));
    this.variances = new GroupSums(paths);
    this.size = size;
    this.paths = paths;
    this.weights = weights;
  }

  /** The Monte Carlo error that the correlations give the portfolio's variance, as a share of it. */
  get relativeError(): number {
    const { error, mean } = this.variances;
    return error && error / mean;
  }

  clear(): void {
    this.total.fill(0);
    this.groups = 0;
  }

  /** To be called once a path is in `group`. */
  pass(path: number): void {
    if (path + 1 === groupStart(this.groups + 1, this.paths)) this.close(path + 1);
  }

  private close(end: number): void {
    const { total, group, size, weights, groups } = this;
    if (weights) {
      if (groups === 0) this.exposure = weights.map((weight, i) => weight * Math.sqrt(group[i * size + i]));
      const variance = quadraticForm(toUnitDiagonal(group, size), this.exposure);
      this.variances.sums[groups] = variance * (end - groupStart(groups, this.paths));
    }
    for (let at = 0; at < total.length; at++) total[at] += group[at];
    group.fill(0);
    this.groups++;
  }
}
