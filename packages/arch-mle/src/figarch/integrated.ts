import type { FitOptions, Warning } from '@logvol/core';
import type { Sample } from '@logvol/core/internal/data';
import type { DirectEquation } from '@logvol/core/internal/model';
import { named, say } from '@logvol/core/internal/options';
import { rootMeanSquare, type Estimate } from '@logvol/core/internal/process';
import { estimateUnder } from '../extended/idle';
import type { Settings } from '../linear/family';

const isInterior = ({ converged, params: { phi1, d, beta1 } }: Estimate): boolean =>
  converged && Math.min(phi1, d, beta1, (1 - d) / 2 - phi1, d + phi1 - beta1) > 1e-8;

function higherOnBound({ params }: Estimate, gain: number): Warning {
  const start = ['omega', 'phi1', 'd', 'beta1'].map((name) => [name, Number(params[name].toPrecision(3))]);
  return {
    code: 'poor-fit',
    ...say`These estimates are the optimum inside the bounds. The log-likelihood is ${gain.toFixed(2)} higher on a
      bound, at d = ${params.d.toFixed(3)}, so the data do not settle d. ${named('start', Object.fromEntries(start))} gives that fit.`,
  };
}

/**
 * At d = 1 the model is an integrated GARCH, near which the likelihood often has a second optimum. The higher one is
 * the fit, unless it lies on a bound and the first does not. The fit then stays, as with any remote start, and says so.
 */
export function tryingIntegrated(equation: DirectEquation, settings: Settings): DirectEquation {
  function estimate(sample: Sample, options: FitOptions): Estimate {
    const found = estimateUnder(equation, settings, sample, options);
    if (options.warmStart || settings.start || settings.fix?.d !== undefined) return found;
    const omega = 0.005 * rootMeanSquare(sample.returns) ** 2;
    const warmStart = { ...found.params, omega, phi1: 0, d: 1, beta1: 0.93 };
    const rival = estimateUnder(equation, settings, sample, { warmStart, standardErrors: false });
    const gain = Number(rival.logLikelihood) - Number(found.logLikelihood);
    if (!rival.converged || gain < 1e-4) return found;
    if (isInterior(found) && !isInterior(rival))
      return { ...found, warnings: [...found.warnings, higherOnBound(rival, gain)] };
    return estimateUnder(equation, settings, sample, { ...options, warmStart: rival.params });
  }
  return { ...equation, estimate };
}
