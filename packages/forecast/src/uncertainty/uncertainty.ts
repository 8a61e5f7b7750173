import type { Expectations, Fit, ShockLaw, StepperOptions, Warning } from '@logvol/core';
import { total } from '@logvol/linalg/internal';
import { at } from '../forecast/by-probability';
import type { ForecastSettings } from '../forecast/settings';
import type { Draws } from '../forecast/simulate-paths';
import type { ByProbability, Forecast, ForecastStep } from '../forecast/types';
import type { Shocks } from '../shocks/law';
import { rankOf, selectQuantile } from '../shocks/select';
import { covarianceOf } from './draw-params';
import { nextSigma, stretchOf } from './history';
import { UncertainPaths } from './uncertain-paths';
import { DRAWS, variantsOf, type Variant } from './variants';

/** What drawing the parameters brings to a forecast. */
export interface Uncertainty {
  readonly account: NonNullable<Forecast['parameterUncertainty']>;
  readonly simulations: number;
  readonly movesDensity: boolean;
  readonly warnings: readonly Warning[];
  rows(): Generator<Draws>;
  /** The steps with their intervals. `exact` is the variance forecast of the estimates, where it has a formula. */
  withIntervals(steps: readonly ForecastStep[], exact: Expectations['variance']): ForecastStep[];
}

function roughWarning(rejected: number): Warning[] {
  const share = Math.round((100 * rejected) / (rejected + DRAWS));
  const message = `${share}% of the draws of the parameters broke a bound or were not stationary, and were drawn again. A normal distribution describes these estimates poorly, so their uncertainty is rough. Try a smaller model or more data.`;
  return [{ code: 'rough-uncertainty', message }];
}

/** The most by which the draws' mean σ² may stray from the estimates', as a ratio. Errors of both signs should offset each other. */
const LOPSIDED = 1.25;

function lopsidedWarning(fit: Fit, ahead: StepperOptions, variants: readonly Variant[]): Warning[] {
  const squares = variants.map((own) => nextSigma(own.process, own.ahead) ** 2);
  const ratio = total(Float64Array.from(squares)) / DRAWS / nextSigma(fit, ahead) ** 2;
  if (ratio < LOPSIDED && ratio > 1 / LOPSIDED) return [];
  const message = `Over the draws of the parameters, the next variance is on average ${ratio.toFixed(2)} times that of the estimates. A normal distribution describes these estimates poorly, so variances and ES are rough, however many paths there are. Fix the least certain parameter, or try a smaller model or more data.`;
  return [{ code: 'rough-uncertainty', message }];
}

/** Whether the variance formula asks no more of the density than a moment or two, and not an integral for each step. */
function hasQuickFormula(fit: Fit, ahead: StepperOptions): boolean {
  const { density } = fit;
  let asked = 0;
  const law: ShockLaw = {
    id: density.id,
    params: density.params,
    absoluteMoment: (power) => (asked++, density.absoluteMoment(power)),
    negativeShare: () => (asked++, density.negativeShare()),
    expect: (...given) => ((asked = Infinity), density.expect(...given)),
  };
  fit.expectations({ ...ahead, law });
  return asked <= 2;
}

export function uncertaintyOf(
  fit: Fit,
  shocks: Shocks,
  ahead: StepperOptions,
  settings: ForecastSettings,
): Uncertainty {
  const { names } = covarianceOf(fit);
  const { variants, rejected } = variantsOf(
    fit,
    stretchOf(fit, settings.history, ahead),
    ahead,
    settings.seed,
  );
  const paths = new UncertainPaths(fit, shocks, variants);
  const simulations = Math.max(settings.simulations, DRAWS);
  const quantiles = (values: Float64Array): ByProbability<number | null> => {
    const copy = values.slice();
    const exists = copy.every(Number.isFinite);
    return at(settings.bands, (p) => (exists ? selectQuantile(copy, Math.min(1, rankOf(p, DRAWS))) : null));
  };
  return {
    account: {
      draws: DRAWS,
      rejected,
      held: Object.keys(fit.params).filter((name) => !names.includes(name)),
    },
    simulations,
    movesDensity: paths.movesDensity,
    warnings: rejected > DRAWS ? roughWarning(rejected) : lopsidedWarning(fit, ahead, variants),
    rows: () => paths.rows({ ...settings, simulations }),
    withIntervals(steps, exact) {
      const [estimates, ...drawn] =
        exact && shocks === 'density' && hasQuickFormula(fit, ahead)
          ? [
              exact,
              ...variants.map(
                ({ process, ahead: own }) => process.expectations(own).variance ?? exact.map(() => NaN),
              ),
            ]
          : paths.probe(ahead, settings);
      const sums = new Float64Array(DRAWS);
      return steps.map((step, row) => {
        const own = Float64Array.from(drawn, (means) => means[row]);
        // Common paths are few, so they give only the ratios between the draws, and the level comes from elsewhere.
        const level = exact
          ? exact[row] / estimates[row]
          : (DRAWS * (step.variance ?? Infinity)) / total(own);
        const variances = own.map((mean) => mean * (row === 0 ? 1 : level));
        variances.forEach((variance, k) => (sums[k] += variance));
        return {
          ...step,
          parameterUncertainty: { variance: quantiles(variances), summedVariance: quantiles(sums) },
        };
      });
    },
  };
}
