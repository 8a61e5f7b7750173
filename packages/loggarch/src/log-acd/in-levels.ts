import type { Fit, Model, Path, Process, Stepper } from '@logvol/core';
import { warningsAfter } from '@logvol/core/internal/checks';
import { plainData } from '@logvol/core/internal/data';
import { signedRoots } from './signed-roots';
import { rewordedWarnings, rewording } from './wording';

/** The model in levels that an inner log-GARCH object belongs to. */
export interface Owner {
  readonly model: Model;
  readonly direction: string | undefined;
}

function pathInLevels<Inner extends Path>(inner: Inner, levels: Float64Array): Inner {
  return { ...inner, returns: levels, mean: inner.sigma.map((sigma) => sigma * sigma) };
}

function stepperInLevels(inner: Stepper, directions: ArrayLike<number> | undefined): Stepper {
  return {
    get mean() {
      return inner.sigma * inner.sigma;
    },
    get sigma() {
      return inner.sigma;
    },
    size: inner.size,
    predict: (row) => inner.predict(row),
    advance: (row, z) => inner.advance(row, z) ** 2,
    observe: (row, level) => inner.observe(row, (directions?.[row] === -1 ? -1 : 1) * Math.sqrt(level)),
    regressor: (column) => inner.regressor(column),
    state: () => inner.state(),
    save: (row, store, offset) => inner.save(row, store, offset),
    load: (row, store, offset) => inner.load(row, store, offset),
  };
}

/** A process for ε = d √x as one for x. */
export function processInLevels<Inner extends Process>(inner: Inner, { model, direction }: Owner): Inner {
  const own: Partial<Process> = {
    model,
    filter: (series, given = {}) =>
      rewording(() => {
        const [values, options] = plainData(series, given, model.columns, given?.state);
        const { levels, roots } = signedRoots(values, options, direction);
        return pathInLevels(inner.filter(roots, options), levels);
      }),
    simulate(options) {
      const path = rewording(() => inner.simulate(options));
      const levels = path.returns.map((root) => root * root);
      const unsigned = direction === undefined && {
        residuals: path.residuals.map(Math.abs),
        z: path.z.map(Math.abs),
      };
      return { ...pathInLevels(path, levels), ...unsigned };
    },
    expectations(options) {
      const { variance } = rewording(() => inner.expectations(options));
      return { mean: variance, variance };
    },
    stepper: (options) =>
      stepperInLevels(
        rewording(() => inner.stepper(options)),
        direction === undefined ? undefined : options.x?.[direction],
      ),
  };
  return { ...inner, ...own };
}

/** A fit to ε = d √x as one to x. An update is checked in terms of x. */
export function fitInLevels(inner: Fit, levels: Float64Array, owner: Owner, warnings?: Fit['warnings']): Fit {
  const fit = pathInLevels(processInLevels(inner, owner), levels);
  const kept = warnings ?? rewordedWarnings(inner.warnings, fit);
  return {
    ...fit,
    warnings: kept,
    update: (series, given = {}) =>
      rewording(() => {
        const [values, data] = plainData(series, given, owner.model.columns, inner.state);
        const later = signedRoots(values, data, owner.direction);
        const updated = inner.update(later.roots, data);
        const after = warningsAfter({ ...fit, warnings: kept }, pathInLevels(updated, later.levels));
        return fitInLevels(updated, later.levels, owner, after);
      }),
    next(row) {
      const { sigma } = rewording(() => inner.next(row));
      return { mean: sigma * sigma, sigma };
    },
  };
}
