import { afterMean } from '@logvol/arma/internal';
import type { FitOptions, Params } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import {
  FeatureKernel,
  fixedShocks,
  isTreacherous,
  maximize,
  RowLikelihood,
  stabilityConditions,
  STABLE,
  startValues,
  unknownsOf,
  type Maximum,
  type Unknown,
} from '@logvol/core/internal/likelihood';
import { requireKnown, restrictionsOn } from '@logvol/core/internal/options';
import { densityFamily, rootMeanSquare, type Estimate } from '@logvol/core/internal/process';
import { countPresent, wherePresent } from '@logvol/linalg/internal';
import { newton } from '@logvol/optim';
import { armaForm } from '../arma-method/design';
import { firstStep } from '../first-step';
import { givenConstants, logSquare, meanLogSquareOf, presampleConstants } from '../presample';
import { LAG_KINDS, STARTS, type Structure } from '../structure';
import { logGarchFeatures } from './features';

/** A typical E ln z² of returns, for start values. */
const USUAL_ELNZ2 = -1.4;
const ROUGH = newton({ tolerance: 1e-3 });

/** (α, β) below β = 0, where a short sample often has a second optimum. */
const NEGATIVE_STARTS = [
  [0.03, -0.5],
  [0.05, -0.95],
];

export interface Quasi {
  readonly likelihood: RowLikelihood;
  readonly unknowns: readonly Unknown[];
  readonly constants: Params;
  /** The E ln z² that the likelihood puts on missing rows. */
  readonly shape: { elnz2: number };
}

/** The likelihood of the shocks from the structure's `start` on. */
export function quasiLikelihood(
  structure: Structure,
  sample: Sample,
  shocks: Float64Array,
  meanNames: readonly string[],
): Quasi {
  const { settings, lags } = structure;
  const family = densityFamily(settings.dist);
  const root = rootMeanSquare(shocks);
  const { design, names } = armaForm(
    structure,
    sample,
    shocks.map((shock) => shock || NaN),
    root,
  );
  const constants = presampleConstants(settings, shocks);
  const toSquare = 2 / settings.power;
  const terms = LAG_KINDS.flatMap((kind, feature) =>
    lags[kind].map((lag) => ({ name: `${kind}${lag}`, feature, lag })),
  );
  const columns = design.columns
    .slice(lags.sign.length)
    .map((column) => column.map((value) => toSquare * value));
  const declared = names.map((name, a) => {
    const column = columns[a - 1 - terms.length];
    const onlyBeta = lags.beta.length === 1 && name === `beta${lags.beta[0]}`;
    return {
      name,
      scale: column
        ? 1 / rootMeanSquare(column)
        : settings.g?.start[name]
          ? Math.abs(settings.g.start[name])
          : 1,
      ...(onlyBeta && { lower: -STABLE, upper: STABLE }),
    };
  });
  requireKnown(settings, [...meanNames, ...names, ...family.parameters.map(({ name }) => name)]);
  const unknowns = unknownsOf(
    [...declared, ...family.parameters],
    restrictionsOn(settings, (name) => !meanNames.includes(name)),
  );
  const shape = { elnz2: USUAL_ELNZ2 };
  const features = logGarchFeatures(shape, toSquare, givenConstants(settings).presampleLogSquare);
  const kernel = new FeatureKernel({
    features,
    terms,
    columns,
    curve: design.curve,
    family,
    meanSize: 0,
    shocks,
    intercept: toSquare,
    constants,
  });
  const likelihood = new RowLikelihood({
    unknowns,
    shocks: fixedShocks(shocks),
    kernel,
    family,
    skip: settings.skip,
    residuals: shocks,
  });
  return { likelihood, unknowns, constants, shape };
}

function startsOf(
  { settings, lags }: Structure,
  constants: Params,
  arch: number,
  garch: number,
  pairs = garch > 0 ? STARTS : [[0.05, 0]],
): Params[] {
  const shapes = startValues(densityFamily(settings.dist).parameters);
  return pairs.map(([alpha, beta]) => {
    const params: Params = {
      ...shapes,
      ...settings.g?.start,
      ...(arch > 0 && { [`alpha${lags.alpha[0]}`]: alpha }),
      ...(garch > 0 && { [`beta${lags.beta[0]}`]: beta }),
      ...settings.fix,
      ...settings.start,
    };
    const sum = (kind: 'alpha' | 'beta', order: number): number =>
      lags[kind].slice(0, order).reduce((total, lag) => total + (params[`${kind}${lag}`] ?? 0), 0);
    const level = garch > 0 ? constants.meanLogSquare - USUAL_ELNZ2 : logSquare(constants.rootMeanSquare);
    const omega = (1 - sum('beta', garch)) * level - sum('alpha', arch) * constants.meanLogSquare;
    return { omega: (omega * settings.power) / 2, ...params };
  });
}

/**
 * Maximises the likelihood of ε (Francq, Wintenberger and Zakoïan 2012). A missing row has y = ln σ² + τ, and τ is the
 * mean of the observed ln z², so the two are iterated to a fixed point.
 */
export function estimateByLikelihood(structure: Structure, sample: Sample, options: FitOptions): Estimate {
  const { settings, lags, start } = structure;
  const mean = firstStep(structure, sample, options);
  const shocks = mean.shocks.subarray(start);
  const meanNames = Object.keys(mean.params);
  const { likelihood, unknowns, constants, shape } = quasiLikelihood(structure, sample, shocks, meanNames);
  const search = {
    likelihood,
    unknowns,
    unit: constants.rootMeanSquare,
    starts: (arch: number, garch: number) => startsOf(structure, constants, arch, garch),
    remoteStarts: (arch: number, garch: number) =>
      startsOf(structure, constants, arch, garch, garch > 0 ? NEGATIVE_STARTS : []),
    orders: {
      arch: lags.alpha.map((lag) => ['alpha', 'gamma', 'sign'].map((kind) => `${kind}${lag}`)),
      garch: lags.beta.map((lag) => [`beta${lag}`]),
    },
    shapes: densityFamily(settings.dist).parameters.length,
    conditions: stabilityConditions('beta', lags.beta),
    treacherous: isTreacherous(shocks, constants.rootMeanSquare),
    optimizer: settings.optimizer,
  };
  const solve = (warmStart?: Params, standardErrors = false, optimizer = settings.optimizer): Maximum =>
    maximize(
      { ...search, optimizer },
      {
        subject: sample.subject,
        covariance: settings.covariance,
        start: settings.start,
        warmStart,
        standardErrors,
      },
    );
  const counted = shocks.map((shock, t) => (shock === 0 || t < (settings.skip ?? 0) ? NaN : shock));
  const meanLogSquare = settings.skip ? meanLogSquareOf(counted) : constants.meanLogSquare;
  const elnz2At = ({ theta }: Maximum): number =>
    meanLogSquare - meanLogSquareOf(wherePresent(likelihood.sigma(theta), counted));

  const hasMissing = countPresent(shocks) < shocks.length;
  const wantsErrors = options.standardErrors !== false;
  // The first τ is a guess, so the optimum that goes with it need only be rough.
  let found = hasMissing
    ? solve(options.warmStart, false, settings.optimizer ?? ROUGH)
    : solve(options.warmStart, wantsErrors);
  let gap = 0;
  for (let round = 0, last = { at: NaN, gap: NaN }; hasMissing && round < 50; round++) {
    gap = elnz2At(found) - shape.elnz2;
    if (round > 0 && Math.abs(gap) < 1e-6) break;
    // A secant step, unless it strays far from the plain one.
    const stretch = (shape.elnz2 - last.at) / (last.gap - gap);
    last = { at: shape.elnz2, gap };
    shape.elnz2 += gap * (stretch > 0.1 && stretch < 10 ? stretch : 1);
    likelihood.forget();
    found = solve(found.params);
  }
  if (hasMissing && wantsErrors) found = solve(found.params, true);
  const elnz2 = hasMissing ? shape.elnz2 : elnz2At(found);
  const sigma = new Float64Array(sample.length).fill(NaN);
  sigma.set(likelihood.sigma(found.theta), start);
  return {
    ...afterMean(mean, { ...found, converged: found.converged && Math.abs(gap) < 1e-6 }, settings),
    constants: { ...mean.constants, ...constants, elnz2 },
    logLikelihood: found.logLikelihood,
    details: { elnz2 },
    shocks: settings.dist === 'normal' ? 'empirical' : 'density',
    hasBeta: lags.beta.length > 0,
    path: { mean: mean.means, shocks: mean.shocks, sigma },
  };
}
