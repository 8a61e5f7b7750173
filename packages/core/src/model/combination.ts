import { withoutMemory } from '../checks/memory';
import type { FitOptions, Model, Params, State } from '../contracts';
import type { Sample } from '../data/sample';
import { invalidOption } from '../options/check';
import { weightedEquation, type Weighted } from '../process/combination';
import { meanEquation } from '../process/mean';
import { rootMeanSquare, shocksOf } from '../process/mean-pass';
import type { Estimate, Specification } from '../process/specification';
import { isRegressorChannel } from '../process/tape';
import {
  checkMemberParams,
  fitMembers,
  memberParameterNames,
  membersOf,
  NO_ESTIMATE,
  observedOf,
  withMembers,
  type FittedMember,
} from './members';
import type { DirectEquation } from './specify';

const hasMean = ({ mean, shift = 0, hasInMean = false }: Specification): boolean =>
  mean.kind !== 'zero' || shift !== 0 || hasInMean;

function normalised(weights: readonly number[], count: number): Float64Array {
  if (weights.length !== count)
    throw invalidOption(
      'weights',
      `has ${weights.length} for ${count} members. Give one for each, in their order.`,
    );
  const largest = Math.max(...weights);
  const sum = weights.reduce((total, weight) => total + weight / largest, 0);
  return Float64Array.from(weights, (weight) => weight / largest / sum);
}

function addSquares(sums: Float64Array, weight: number, sigma: Float64Array): void {
  for (let t = 0; t < sums.length; t++) sums[t] += weight * sigma[t] * sigma[t];
}

function takeRoots(values: Float64Array): void {
  for (let t = 0; t < values.length; t++) values[t] = Math.sqrt(values[t]);
}

/** What the members left behind, as one tape remembers it. A regressor that they share is as long as the longest. */
function historyOf(fits: readonly FittedMember[]): State['history'] {
  const history = new Map<string, State['history'][string]>();
  for (const { name, path } of fits) {
    for (const [channel, values] of Object.entries(withoutMemory(path.state.history))) {
      const key = isRegressorChannel(channel) ? channel : `${name}.${channel}`;
      if (values.length > (history.get(key)?.length ?? 0)) history.set(key, values);
    }
  }
  return Object.fromEntries(history);
}

/** The path follows from the members' paths, so nothing is filtered twice. */
function estimate(
  weighted: Weighted,
  fits: readonly FittedMember[],
  first: number,
  sample: Sample,
  options: FitOptions,
): Estimate {
  const { weights } = weighted;
  const [mean, sigma] = [new Float64Array(sample.length), new Float64Array(sample.length)];
  for (const [i, { path }] of fits.entries()) {
    addSquares(sigma, weights[i], path.sigma);
    if (weighted.hasMean) for (let t = first; t < mean.length; t++) mean[t] += weights[i] * path.mean[t];
  }
  takeRoots(sigma.fill(NaN, 0, first));
  const { shocks } = shocksOf('keep', {}, sample.returns, mean, 0);
  const own: Estimate = {
    ...NO_ESTIMATE,
    constants: { rootMeanSquare: rootMeanSquare(shocks) },
    details: Object.fromEntries(fits.map(({ name }, i) => [`${name}.weight`, weights[i]])),
    shocks: 'empirical',
    hasBeta: fits.some((fit) => fit.estimate.hasBeta),
  };
  const found = withMembers(own, fits, options);
  // Members write the shared series in their order, so the last one's stands.
  const observed = fits.flatMap(({ path }) => path.observed ?? []).at(-1);
  return {
    ...found,
    path: { mean, shocks, sigma, observed, history: historyOf(fits) },
  };
}

/**
 * The equation of a weighted mean of models, each fitted alone. The weights are positive, in the members' order, and
 * need not sum to 1. Its definition takes `without: 'all'`, since the mean and the density belong to the members.
 */
export function combination(
  models: Readonly<Record<string, Model>>,
  weights: readonly number[],
): DirectEquation & Pick<Specification, 'estimate'> {
  const members = membersOf(models);
  const inner = members.map(([, member]) => member);
  const weighted = { members, weights: normalised(weights, members.length), hasMean: inner.some(hasMean) };
  const first = Math.max(...inner.map((member) => member.first));
  return {
    // The mean options of its owner are for the members, whose means make its own.
    mean: meanEquation({}),
    members: inner,
    observed: observedOf(members),
    hasInMean: weighted.hasMean,
    criterion: { kind: 'none', maximized: false, meanFirst: false },
    start: 0,
    first,
    counted: Math.max(first, ...inner.map(({ counted = 0 }) => counted)),
    parameterNames: (params: Params) => memberParameterNames(members, params),
    checkParams: (params) => checkMemberParams(members, params),
    variance: (params) => weightedEquation(weighted, params),
    estimate: (sample, options) =>
      estimate(weighted, fitMembers(models, sample, options), first, sample, options),
  };
}
