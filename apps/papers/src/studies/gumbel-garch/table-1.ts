import { gumbelGarch, type Model, type Params } from '@logvol/toolkit';
import { meanOf } from '../../frame/figures';
import type { Chart, Figure, Runs, Study } from '../../frame/study';
import { CAUSES } from './causes';
import { TABLE_1 } from './printed';

const RUNS = 200;
const METHODS = ['yule-walker', 'ml'] as const;
const TRUTHS: Readonly<Record<string, Params>> = {
  A1: { omega: 3, alpha1: 0.5 },
  A2: { omega: 4, alpha1: 0.3 },
  B1: { omega: 3, alpha1: 0.4, alpha2: 0.2 },
  B2: { omega: 4, alpha1: 0.3, alpha2: 0.3 },
  C1: { omega: 2, alpha1: 0.4, beta1: 0.3 },
  C2: { omega: 4, alpha1: 0.3, beta1: 0.3 },
};

interface Design {
  readonly name: string;
  readonly length: number;
  readonly method: (typeof METHODS)[number];
}

const labelOf = ({ name, length }: Design): string => `${name}, n = ${length}`;
const printedOf = (design: Design): string[] =>
  TABLE_1[labelOf(design)][METHODS.indexOf(design.method)].split(' ');

function modelOf(truth: Params, method: Design['method'] = 'ml'): Model {
  return gumbelGarch({ arch: 'alpha2' in truth ? 2 : 1, garch: 'beta1' in truth ? 1 : 0, method });
}

/** For each parameter in turn, its mean and its MADE = mean |estimate − truth|. */
function figuresOf(design: Design, { columns }: Runs): Figure[] {
  const printed = printedOf(design);
  return Object.entries(TRUTHS[design.name]).flatMap(([name, truth], i) => {
    const [mean, made] = printed.slice(2 * i);
    const usual = design.method === 'ml' ? CAUSES.likelihood : CAUSES.yuleWalker;
    const cause = Math.abs(Number(mean) - truth) > Number(made) ? CAUSES.impossible : usual;
    const errors = columns[i].map((estimate) => Math.abs(estimate - truth));
    return [
      { label: `${labelOf(design)}: ${name}, mean`, paper: mean, ...meanOf(columns[i], RUNS), cause },
      { label: `${labelOf(design)}: ${name}, MADE`, paper: made, ...meanOf(errors, RUNS), cause },
    ];
  });
}

/** The last column, worked out from the paper's own means. */
function persistenceOf(design: Design): Figure {
  const [printed, truth] = [printedOf(design), TRUTHS[design.name]];
  const means = Object.fromEntries(Object.keys(truth).map((name, i) => [name, Number(printed[2 * i])]));
  const ours = modelOf(truth).withParams(means).persistence;
  return { label: labelOf(design), paper: printed[printed.length - 1], ours, cause: CAUSES.persistence };
}

/** The asymptotic MADE is √(2/π) times the standard error, which one long fit gives for any n. */
function efficiencyChart(designs: readonly Design[], figures: readonly Figure[][]): Chart {
  const long = 20_000;
  const fits = new Map(
    Object.entries(TRUTHS).map(([name, truth]) => {
      const { returns } = modelOf(truth).withParams(truth).simulate({ length: long, seed: 1 });
      return [name, modelOf(truth).fit(returns)];
    }),
  );
  const x = designs.flatMap(({ name, length }) =>
    Object.keys(TRUTHS[name]).map(
      (parameter) =>
        (fits.get(name)?.standardErrors[parameter] ?? NaN) * Math.sqrt((2 * long) / (Math.PI * length)),
    ),
  );
  const mades = figures.flat().filter(({ label }) => label.endsWith('MADE'));
  const ratios = (side: 'paper' | 'ours'): number[] => mades.map((made, i) => Number(made[side]) / x[i]);
  return {
    title: 'The errors of ML against its asymptotic law, for every design and parameter',
    x: 'Asymptotic MADE',
    y: 'MADE / asymptotic MADE',
    series: [
      { name: 'Ours', x, y: ratios('ours'), mark: 'dots' },
      { name: 'Paper', x, y: ratios('paper'), mark: 'dots' },
    ],
  };
}

export const table1: Study<Design> = {
  id: 'mz-table-1',
  title: 'Yule-Walker and ML estimates of Gumbel GARCH',
  trial({ name, length, method }, seed) {
    const truth = TRUTHS[name];
    const { returns } = modelOf(truth).withParams(truth).simulate({ length, seed });
    const fit = modelOf(truth, method).fit(returns, { standardErrors: false });
    return fit.converged ? Object.keys(truth).map((parameter) => fit.params[parameter]) : null;
  },
  async run({ replicate }) {
    const [byMoments, byLikelihood] = METHODS.map((method) =>
      Object.keys(TRUTHS).flatMap((name) => [100, 300, 500].map((length) => ({ name, length, method }))),
    );
    const designs = [...byMoments, ...byLikelihood];
    const figures = (await replicate(designs, RUNS)).map((runs, i) => figuresOf(designs[i], runs));
    const ml = figures.slice(byMoments.length);
    return {
      notes: [
        'MADE is the mean absolute error about the true value.',
        'Yule-Walker fails where no stationary model has the autocorrelations of the sample. The paper does not say what it did then.',
      ],
      charts: [efficiencyChart(byLikelihood, ml)],
      tables: [
        { title: 'Table 1, Yule-Walker', figures: figures.slice(0, byMoments.length).flat() },
        { title: 'Table 1, ML', figures: ml.flat() },
        {
          title: 'Table 1, the persistence at the printed ML means',
          figures: byLikelihood.map(persistenceOf),
        },
      ],
    };
  },
};
