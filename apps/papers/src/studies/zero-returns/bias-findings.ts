import { mean, meanOf, spreadOf } from '../../frame/figures';
import type { Chart, Figure, Findings, Runs } from '../../frame/study';
import { PARAMETERS, REPLICATIONS, type Design } from './experiment';

/** The cause of a known difference in a design's figure, such as `mean beta1`. */
export type CauseOf = (design: Design, figure: string) => string | undefined;

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const labelOf = ({ name, zeroShare }: Design): string => `${name}, ${percent(zeroShare)} zeros`;

function figuresOf(design: Design, { columns }: Runs, row: string, causeOf: CauseOf): Figure[] {
  const printed = row.split(' ');
  const figures = [
    ...PARAMETERS.flatMap((name, i) => [
      { label: `mean ${name}`, paper: printed[2 * i], ...meanOf(columns[i], REPLICATIONS) },
      { label: `s.d. ${name}`, paper: printed[2 * i + 1], ...spreadOf(columns[i], REPLICATIONS) },
    ]),
    { label: 'share of zeros', paper: printed[6], ...meanOf(columns[3], REPLICATIONS) },
  ];
  return figures.map(({ label, ...figure }) => ({
    ...figure,
    label: `${labelOf(design)}: ${label}`,
    cause: causeOf(design, label),
  }));
}

/** One of the paper's Tables 1 to 3 beside ours, and the charts of the bias that go with it. */
export function biasFindings(
  designs: readonly Design[],
  runs: readonly Runs[],
  printed: readonly string[],
  causeOf: CauseOf,
): Findings {
  const rows = designs.map((design, i) => ({ design, runs: runs[i], printed: printed[i] }));
  const groups = (key: (design: Design) => string): [string, typeof rows][] =>
    [...new Set(designs.map(key))].map((name) => [name, rows.filter((row) => key(row.design) === name)]);
  const chartOf = (parameter: (typeof PARAMETERS)[number], i: number): Chart => ({
    title: `The bias of ${parameter}: our lines, the paper's dots`,
    x: 'Zeros, %',
    y: 'Mean estimate less the true value',
    series: groups(({ name, shocks }) => `${name}, ${shocks}`).flatMap(([name, group]) => {
      const x = group.map(({ design }) => 100 * design.zeroShare);
      const truth = group[0].design.params[parameter];
      return [
        { name, x, y: group.map((row) => mean(row.runs.columns[i]) - truth) },
        { name, x, y: group.map((row) => Number(row.printed.split(' ')[2 * i]) - truth), mark: 'dots' },
      ];
    }),
  });
  return {
    notes: [
      'Samples of 10,000 returns, with omega = 0 and (alpha1, beta1) = A (0.1, 0.8), B (0.05, 0.9) or C (0.03, 0.95).',
    ],
    tables: groups(({ shocks }) => shocks).map(([shocks, group]) => ({
      title: `Shocks: ${shocks}`,
      figures: group.flatMap((row) => figuresOf(row.design, row.runs, row.printed, causeOf)),
    })),
    charts: PARAMETERS.map(chartOf),
  };
}
