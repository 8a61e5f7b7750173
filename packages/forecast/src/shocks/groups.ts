/** The paths are drawn in so many independent groups. The spread between them gives each Monte Carlo error. */
export const GROUPS = 32;

/** The first path of a group. */
export const groupStart = (group: number, paths: number, groups = GROUPS): number =>
  Math.floor((group * paths) / groups);

/** The sum of some figure of a path over each group. */
export class GroupSums {
  readonly sums = new Float64Array(GROUPS);
  private readonly paths: number;

  constructor(paths: number) {
    this.paths = paths;
  }

  /** The mean over all paths. */
  get mean(): number {
    let sum = 0;
    for (let group = 0; group < GROUPS; group++) sum += this.sums[group];
    return sum / this.paths;
  }

  /** The standard error of `mean`. What is no more than rounding counts as 0. */
  get error(): number {
    const { sums, paths, mean } = this;
    let squares = 0;
    for (let group = 0; group < GROUPS; group++) {
      squares += (sums[group] - mean * (groupStart(group + 1, paths) - groupStart(group, paths))) ** 2;
    }
    const error = Math.sqrt((squares * GROUPS) / (GROUPS - 1)) / paths;
    return error < 1e-12 * Math.abs(mean) ? 0 : error;
  }

  add({ sums }: GroupSums): void {
    for (let group = 0; group < GROUPS; group++) this.sums[group] += sums[group];
  }
}

/** `sumOver` sums a figure over the paths from `start` up to `end`. */
export function byGroup(paths: number, sumOver: (start: number, end: number) => number): GroupSums {
  const result = new GroupSums(paths);
  for (let group = 0; group < GROUPS; group++) {
    result.sums[group] = sumOver(groupStart(group, paths), groupStart(group + 1, paths));
  }
  return result;
}
