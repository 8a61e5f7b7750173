import { afterMean, fitMean } from '@logvol/arma/internal';
import { LogvolError, type FitOptions, type Params } from '@logvol/core';
import { requireRows, type Sample } from '@logvol/core/internal/data';
import { maximize, spreadOf, unknownsOf } from '@logvol/core/internal/likelihood';
import { named, requireKnown, restrictionsOn, say } from '@logvol/core/internal/options';
import {
  longestLag,
  requireIndependent,
  rootMeanSquare,
  shocksOf,
  tapeOf,
  termColumns,
  type Estimate,
} from '@logvol/core/internal/process';
import { borrow, countPresent, setCombination } from '@logvol/linalg/internal';
import { penalisedCriterion } from './criterion';
import { ratiosOf, scaledOf, toSigma, writeProxies } from './proxies';
import { measureOn, termsFor, type Structure } from './structure';

const MOST_ROUNDS = 30;
/** A season that nobody asked for must have an optimum, even one whose returns are all 0, as filled-in weekends are. */
const SEASON_PENALTY = 5;

function requireMeasure(
  { observed }: Structure,
  { subject }: Sample,
  measure: Float64Array | undefined,
  meanPower: number,
): void {
  if (!measure || (meanPower > 0 && 2 * countPresent(measure) >= measure.length)) return;
  const message = say`${subject} has no measure "${String(observed)}" on over half of its observations, or one that is always 0. Choose
    a period that has it, or ${named('measure', 'none')}.`;
  throw new LogvolError('too-short', message, { option: 'measure' });
}

/** The mean by least squares, and then the penalised normal quasi-likelihood. With gaps, their expectations and the fit are iterated. */
export function estimateLogHar(structure: Structure, sample: Sample, options: FitOptions): Estimate {
  const { settings, start, priors } = structure;
  const { subject } = sample;
  const { standardErrors = true } = options;
  requireRows(subject, sample.observations - start, settings.shrinkage > 0 ? 1 : 1 + priors.length);
  const mean = fitMean(structure.mean, sample, { standardErrors, restrictions: settings });
  const shocks = shocksOf('keep', mean.params, sample.returns, mean.means, start).shocks.subarray(start);
  const { unit, count } = spreadOf(subject, shocks, 0);
  const measure = measureOn(structure, sample);
  const scaled = scaledOf(shocks, measure, unit);
  const { meanPower } = scaled;
  requireMeasure(structure, sample, measure, meanPower);
  const terms = termsFor(structure, sample);
  const reach = longestLag(terms);
  const others = terms.length === 0 ? [] : termColumns(terms, tapeOf(sample, reach), {}, start, shocks);
  const isSeason = ({ name }: { name: string }): boolean =>
    structure.seasons.some((term) => term.name === name);
  requireIndependent(
    subject,
    others.filter((column) => !isSeason(column)),
    shocks,
  );
  const pulls = [
    ...priors,
    ...others.map((column) => ({ value: 0, penalty: isSeason(column) ? SEASON_PENALTY : 0 })),
  ];

  const declared = [
    { name: 'omega' },
    ...priors,
    ...others.map(({ name, values }) => ({ name, scale: 1 / rootMeanSquare(values) })),
  ];
  requireKnown(settings, [...Object.keys(mean.params), ...declared.map(({ name }) => name)]);
  const unknowns = unknownsOf(
    declared,
    restrictionsOn(settings, (name) => !(name in mean.params)),
  );
  const proxies = priors.map(() => borrow(shocks.length));
  const columns = [borrow(shocks.length).fill(1), ...proxies, ...others.map(({ values }) => values)];
  const likelihood = penalisedCriterion(columns, scaled.squares, count, pulls);
  const search = {
    likelihood,
    unknowns,
    unit: 1,
    starts: () => [Object.fromEntries(priors.map(({ name, value }) => [name, value]))],
  };
  const hasGaps = count < shocks.length || countPresent(scaled.u) < shocks.length;
  const solve = (warmStart: Params | undefined, withErrors: boolean): ReturnType<typeof maximize> =>
    maximize(search, {
      subject,
      covariance: settings.covariance,
      start: settings.start,
      warmStart,
      standardErrors: withErrors,
    });

  const history = writeProxies(proxies, scaled, null, 1);
  let found = solve(options.warmStart, standardErrors && !hasGaps);
  let sigma = toSigma(likelihood.logRatios(found.theta));
  let ratios = ratiosOf(scaled.u, sigma, measure !== undefined);
  let change = hasGaps ? Infinity : 0;
  for (let round = 0; change > 1e-7 && round < MOST_ROUNDS; round++) {
    const { theta, params } = found;
    writeProxies(proxies, scaled, sigma, ratios.ratio);
    found = solve(params, false);
    sigma = toSigma(likelihood.logRatios(found.theta));
    ratios = ratiosOf(scaled.u, sigma, measure !== undefined);
    change = Math.max(...theta.map((value, a) => Math.abs(value - found.theta[a]) / unknowns[a].scale));
  }
  // With nothing else to remember, the averages are the whole state, and no filter need run.
  const isPlain = !hasGaps && !measure && reach === 0 && start === 0 && structure.mean.kind === 'zero';
  const path = isPlain
    ? {
        mean: new Float64Array(count),
        shocks: shocks.slice(),
        sigma: setCombination(new Float64Array(count), 0, [unit], [sigma]),
        history,
      }
    : undefined;
  if (hasGaps && standardErrors) found = solve(found.params, true);
  return {
    ...afterMean(mean, { ...found, converged: found.converged && change < 1e-3 }, settings),
    constants: { ...mean.constants, ...ratios, rootMeanSquare: unit, meanPower },
    details: {},
    shocks: 'empirical',
    hasBeta: false,
    path,
  };
}
