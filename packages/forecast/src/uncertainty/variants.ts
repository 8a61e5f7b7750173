import { LogvolError, type Fit, type Params, type Process, type StepperOptions } from '@logvol/core';
import { unlessRefused, type RestrictionOptions } from '@logvol/core/internal/options';
import { rootMeanSquare } from '@logvol/core/internal/process';
import { GROUPS } from '../shocks/groups';
import { drawParams } from './draw-params';
import { nextSigma, withParams, type Stretch } from './history';
import { refuse } from './refuse';

/** Each group of paths has draws of its own, so the Monte Carlo errors include their noise. */
export const DRAWS = 8 * GROUPS;
const MOST_TRIES = 20 * DRAWS;
/** A draw whose next σ is so many times the estimates', or that share of it, has a filter that does not forget. */
const WILD = 10;

/** The process of one draw of the parameters, with the rows ahead from the state in which the data leave it. */
export interface Variant {
  readonly process: Process;
  readonly ahead: StepperOptions;
}

function isInBounds({ bounds = {} }: RestrictionOptions, params: Params): boolean {
  return Object.entries(bounds).every(
    ([name, [lower, upper]]) => !(params[name] < (lower ?? -Infinity) || params[name] > (upper ?? Infinity)),
  );
}

const isStationary = ({ persistence }: Process): boolean => (persistence ?? 0) < 1 - 1e-9;

/** A model refuses parameters outside its bounds, and those under which the data overflow. */
const isOutOfRange = ({ option, code }: LogvolError): boolean => option === 'params' || code === 'overflow';

/** Draws that keep to the model's bounds and the user's, and are stationary if the estimates are. */
export function variantsOf(
  fit: Fit,
  stretch: Stretch,
  ahead: StepperOptions,
  seed: number,
): { variants: Variant[]; rejected: number } {
  const sigma = nextSigma(fit, ahead);
  function variantAt(params: Params): Variant | null {
    const process = withParams(fit, params);
    if (isStationary(fit) && !isStationary(process)) return null;
    const own = { ...ahead, state: process.filter(...stretch).state };
    return Math.abs(Math.log(nextSigma(process, own) / sigma)) < Math.log(WILD)
      ? { process, ahead: own }
      : null;
  }

  const draws = drawParams(fit, rootMeanSquare(stretch[0]), seed);
  const variants: Variant[] = [];
  let tries = 0;
  for (; variants.length < DRAWS && tries < MOST_TRIES; tries++) {
    const params = draws.next().value;
    const variant =
      isInBounds(fit.model.options, params) && unlessRefused(() => variantAt(params), isOutOfRange);
    if (variant) variants.push(variant);
  }
  if (variants.length < DRAWS)
    refuse(
      `found only ${variants.length} of ${tries} draws of the parameters within the bounds of ${fit.model.name}, so a normal distribution does not describe these estimates. Try a smaller model or more data.`,
    );
  return { variants, rejected: tries - DRAWS };
}
