/** One comparison. Both sides are measured in the same run, so the ratio carries over to other machines. */
export interface Row {
  readonly name: string;
  /** Both measurements, for the reader. */
  readonly measured: string;
  readonly figure: number;
  readonly unit: string;
  readonly target?: { readonly atLeast: number } | { readonly atMost: number };
}

export type Suite = () => AsyncIterable<Row>;

export const rounded = (value: number): string => String(Number(value.toPrecision(3)));

const against = (ours: number, name: string, theirs: number): string =>
  `${rounded(ours)} ms; ${name} ${rounded(theirs)} ms`;

/** How many times as fast we are as a peer. Times are in milliseconds. */
export function speedUp(name: string, ours: number, peer: string, theirs: number, atLeast?: number): Row {
  const target = atLeast === undefined ? undefined : { atLeast };
  return { name, measured: against(ours, peer, theirs), figure: theirs / ours, unit: '× as fast', target };
}

/** How many times a baseline's time we take. */
export function cost(name: string, ours: number, baseline: string, theirs: number, atMost?: number): Row {
  const target = atMost === undefined ? undefined : { atMost };
  return {
    name,
    measured: against(ours, baseline, theirs),
    figure: ours / theirs,
    unit: '× the time',
    target,
  };
}

export function formatRow({ name, measured, figure, unit, target }: Row): string {
  const [wanted, met] =
    target === undefined
      ? ['', true]
      : 'atLeast' in target
        ? [`≥ ${target.atLeast}`, figure >= target.atLeast]
        : [`≤ ${target.atMost}`, figure <= target.atMost];
  return `| ${name} | ${measured} | ${rounded(figure)} ${unit} | ${wanted}${met ? '' : ', missed'} |`;
}
