// The rejection rates that docs/tests.md quotes. Arguments: the samples for a size, and a pattern for the rows to run.
import {
  egarch,
  garch,
  gjr,
  logGarch,
  testFit,
  type Model,
  type Params,
  type SpecificationTests,
  type TestFitOptions,
} from '@logvol/toolkit';

const LENGTH = 2000;
const [samples, only] = [Number(process.argv[2] ?? 2000), new RegExp(process.argv[3] ?? '')];

type Draw = (seed: number, isHeavy: boolean) => Float64Array;

function drawn(make: (options: object) => Model, params: Params, length = LENGTH): Draw {
  const [normal, heavy] = [make({}).withParams(params), make({ dist: 't' }).withParams({ ...params, nu: 7 })];
  return (seed, isHeavy) => (isHeavy ? heavy : normal).simulate({ length, seed }).returns;
}

const arch = (order: number) => (options: object) => garch({ ...options, arch: order, garch: 0 });
const usual = { omega: 0.1, alpha1: 0.1, beta1: 0.8 };
const ofGarch = drawn(garch, usual);
const ofLogGarch = drawn(logGarch, { omega: 0, alpha1: 0.05, beta1: 0.9 });
const ofEgarch = drawn(egarch, { omega: 0, alpha1: 0.2, gamma1: -0.08, beta1: 0.95 });
const ofArch = (alpha1: number): Draw => drawn(arch(1), { omega: 1, alpha1 });
const ofArch2 = drawn(arch(2), { omega: 1, alpha1: 0.3, alpha2: 0.1 });
const ofGjr = drawn(gjr, { omega: 0.1, alpha1: 0.05, gamma1: 0.1, beta1: 0.8 });
const ofAr = drawn((options) => garch({ ...options, ar: 1 }), { ...usual, mu: 0, ar1: 0.1 });
const broken =
  (draw: Draw): Draw =>
  (seed, isHeavy) =>
    draw(seed, isHeavy).map((value, t) => (2 * t < LENGTH ? value : 1.3 * value));

/** A fitted model and a true null hypothesis, with a false one for each test that is counted. */
type Study = [
  title: string,
  model: Model,
  options: TestFitOptions,
  truth: Draw,
  others: { [Name in keyof SpecificationTests]?: Draw },
];

const studies: Study[] = [
  [
    'ARCH(1), alpha1=0.3',
    arch(1)({}),
    { restrict: 'alpha1=0.3', against: arch(1)({ fix: { alpha1: 0.3 } }) },
    ofArch(0.3),
    { wald: ofArch(0.15), likelihoodRatio: ofArch(0.15) },
  ],
  [
    'GJR, gamma1=0',
    gjr(),
    { restrict: 'gamma1=0', against: garch() },
    ofGarch,
    { wald: ofGjr, likelihoodRatio: ofGjr },
  ],
  [
    'ARCH(2), alpha2=0',
    arch(2)({}),
    { restrict: 'alpha2=0', against: arch(1)({}) },
    ofArch(0.3),
    { wald: ofArch2, likelihoodRatio: ofArch2 },
  ],
  ['constant, 1 lag', arch(0)({}), {}, ofArch(0), { noArch: ofArch(0.1) }],
  ['constant, 5 lags', arch(0)({}), { lags: 5 }, ofArch(0), { noArch: ofArch(0.1) }],
  [
    'GARCH',
    garch(),
    {},
    ofGarch,
    {
      stability: broken(ofGarch),
      ljungBox: ofAr,
      ljungBoxSquared: drawn(arch(4), { omega: 1, alpha1: 0.1, alpha2: 0, alpha3: 0, alpha4: 0.2 }),
    },
  ],
  [
    'log-GARCH by ARMA',
    logGarch(),
    {},
    ofLogGarch,
    { stability: broken(ofLogGarch), againstEgarch: ofEgarch },
  ],
  ['EGARCH', egarch(), {}, ofEgarch, { stability: broken(ofEgarch), againstLogGarch: ofLogGarch }],
];

/** The share of rejections among the samples in which a test could be made. */
function rates(
  [, model, given]: Study,
  names: readonly string[],
  draw: Draw,
  count: number,
  isHeavy: boolean,
): (name: string) => string {
  const options = { ...given, only: given.restrict ? [] : names } as TestFitOptions;
  const tallies = new Map<string, boolean[]>();
  for (let seed = 1; seed <= count; seed++) {
    try {
      for (const [name, test] of Object.entries(testFit(model.fit(draw(seed, isHeavy)), options).tests))
        (tallies.get(name) ?? tallies.set(name, []).get(name))?.push(
          (test as { rejected: boolean }).rejected,
        );
    } catch (error) {
      if ((error as { code?: string }).code !== 'untestable') throw error;
    }
  }
  return (name) => {
    const made = tallies.get(name) ?? [];
    return `${((100 * made.filter(Boolean).length) / made.length).toFixed(1)}%${made.length < count ? ` of ${made.length}` : ''}`;
  };
}

console.log('| Fit | Test | Size | Size under t(7) | Power |\n| --- | --- | --- | --- | --- |');
for (const study of studies.filter(([title]) => only.test(title))) {
  const [title, , , truth, others] = study;
  const [normal, heavy] = [false, true].map((isHeavy) =>
    rates(study, Object.keys(others), truth, samples, isHeavy),
  );
  for (const [name, draw] of Object.entries(others))
    console.log(
      `| ${title} | ${name} | ${normal(name)} | ${heavy(name)} | ${rates(study, [name], draw, 200, false)(name)} |`,
    );
}
