import type { Path } from '@logvol/core';
import { correlation, type CorrelationKind, type CorrelationState } from '@logvol/dcc';
import type { WindowMargin } from './window-margin';

export interface ShocksOptions {
  /** A dynamic model gives each date's residuals the correlations of the date that is forecast. By default they keep their own. */
  readonly correlation?: CorrelationKind;
}

/** The scenarios of z, date by date. */
interface Running {
  /** For each margin, its z in each scenario of the coming date. */
  scenarios(): readonly Float64Array[];
  /** Takes in the outcomes at the index `t` of the margins' paths. */
  advance(paths: readonly (Path | undefined)[], t: number): void;
  state(): CorrelationState | undefined;
}

export interface Shocks {
  readonly converged: boolean;
  /** After the window. */
  readonly state?: CorrelationState;
  from(state?: CorrelationState): Running;
}

/** A window's residuals as scenarios. Under a dynamic model, a date's z is multiplied by R(s)^−½ and then by R(t)^½. */
export function windowShocks(margins: readonly WindowMargin[], kind?: CorrelationKind): Shocks {
  const own = margins.map(({ z }) => z);
  const joined = [...margins.keys()].filter((i) => margins[i].fit !== null);
  if (kind === undefined || kind === 'ccc' || joined.length < 2)
    return { converged: true, from: () => ({ scenarios: () => own, advance() {}, state: () => undefined }) };

  const series = Object.fromEntries(joined.map((i) => [`position ${i + 1}`, own[i]]));
  const fit = correlation({ kind }).fit(series, { standardErrors: false });
  const past = fit.stepper();
  const uncorrelated = Array.from(own[0], (_, s) => {
    const z = Float64Array.from(joined, (i) => own[i][s]);
    const values = z.slice();
    past.decorrelate(values);
    past.advance(z);
    return values;
  });
  return {
    converged: fit.converged,
    state: fit.state,
    from(state) {
      const stepper = fit.stepper(state);
      const values = new Float64Array(joined.length);
      return {
        scenarios() {
          const z = own.map((column) => column.slice());
          uncorrelated.forEach((row, s) => {
            values.set(row);
            stepper.correlate(values);
            for (let j = 0; j < joined.length; j++) z[joined[j]][s] = values[j];
          });
          return z;
        },
        advance: (paths, t) =>
          stepper.advance(
            Float64Array.from(joined, (i) => {
              const path = paths[i];
              return path ? (path.returns[t] - path.mean[t]) / path.sigma[t] : NaN;
            }),
          ),
        state: () => stepper.state(),
      };
    },
  };
}
