import type { Fit, Model, Params } from '@logvol/core';
import {
  named,
  readEquations,
  requireKnown,
  say,
  settled,
  specOf,
  tiesOf,
  unlessRefused,
  type RestrictionOptions,
} from '@logvol/core/internal/options';
import { waldOnBounds } from '../hypotheses/boundary-wald-test';
import { boundaryWeights } from '../hypotheses/boundary-weights';
import { untestable } from '../hypotheses/fit-checks';
import { likelihoodRatio } from '../hypotheses/likelihood-ratio-test';
import { mixtureTail } from '../hypotheses/mixture-tail';
import { embedded } from '../hypotheses/nesting';
import { waldTest } from '../hypotheses/wald-test';
import { nullPrecision } from './null-precision';
import { read } from './reading';
import { byLikelihood, changed, fitBeside, rowsFor, type Columns } from './refit';
import type { SpecificationTests } from './types';

/** Whether a model allows these parameters, and no lower value of one of them. */
function isOnLowerBound(model: Model, params: Params, name: string): boolean {
  const allows = (value: number): boolean =>
    Boolean(unlessRefused(() => model.withParams({ ...params, [name]: value })));
  const { bounds }: RestrictionOptions = model.options;
  const value = params[name];
  return bounds?.[name]?.[0] === value || (allows(value) && !allows(value - 1e-6 * (Math.abs(value) || 1)));
}

const boundNote = (names: readonly string[]): string | false =>
  names.length > 0 &&
  `The null hypothesis puts ${names.join(' and ')} on a bound, so the p-value is that of a mixture of χ² distributions.`;

/** Wald's test of equations, which is one-sided if each sets a parameter to its lower bound. */
export function waldOf(fit: Fit, restrict: readonly string[], x: Columns): SpecificationTests['wald'] {
  requireKnown({ restrict }, Object.keys(fit.params));
  const equations = readEquations(restrict);
  const ownTies = tiesOf(fit.model.options).size;
  if (ownTies > 0) {
    const { restrict: imposed = [] }: RestrictionOptions = fit.model.options;
    const saved = (texts: readonly string[]): number => {
      const options = settled<RestrictionOptions>({ restrict: texts });
      return tiesOf(options).size + Object.keys(options.fix ?? {}).length;
    };
    if (saved([imposed, restrict].flat()) < saved([imposed].flat()) + saved(restrict))
      throw untestable(
        'The model imposes these restrictions, or some of them, so its fit cannot test them. Fit it without.',
      );
  }
  const values: Params = Object.fromEntries(
    equations.flatMap(({ weights, value }) => {
      const terms = Object.entries(weights);
      return terms.length === 1 ? [[terms[0][0], value / terms[0][1] + 0]] : [];
    }),
  );
  const boundsAt = (params: Params): string[] =>
    Object.keys(values).filter((name) => isOnLowerBound(fit.model, { ...params, ...values }, name));
  // A bound may depend on the other parameters, so it is confirmed where those are under the null hypothesis.
  const { fix }: RestrictionOptions = fit.model.options;
  const mayBeBound = boundsAt(fit.params).length > 0;
  const underNull = (): Fit => fitBeside(changed(fit.model, { fix: { ...fix, ...values } }), fit, x);
  const restricted = (mayBeBound && unlessRefused(underNull)) || fit;
  const bounded = mayBeBound ? boundsAt(restricted.params) : [];
  if (bounded.length > 0 && bounded.length < equations.length) {
    throw untestable(
      say`Some of the equations put a parameter on its bound (${bounded.join(', ')}), and some do not. Test them in
        turn, or together with ${named('against')}.`,
    );
  }
  const result =
    bounded.length > 0
      ? waldOnBounds(fit, values, { x: rowsFor(fit.model, fit, x).x }, (names) =>
          nullPrecision(fit, restricted, names, x),
        )
      : waldTest(fit, equations);
  return read(
    { ...result, degreesOfFreedom: equations.length, onBound: bounded },
    {
      hypothesis: restrict.join(', '),
      ifRejected: 'The data reject the restrictions. Keep these parameters free.',
      otherwise: say`The data are consistent with the restrictions. To impose them, fit with ${named('restrict')}.`,
      note: boundNote(bounded),
    },
  );
}

/** The smaller model's fit on the observations of the larger, whose further lags may cost some. */
function onSameRows(large: Fit, small: Fit, x: Columns): Fit {
  if (large.data.used >= small.data.used || large.model.id !== small.model.id) return small;
  const { fix, restrict }: RestrictionOptions = small.model.options;
  const isOwn = (name: string): boolean => name in small.params || name in large.density.params;
  const zeros = Object.fromEntries(
    Object.keys(large.params).flatMap((name) => (isOwn(name) ? [] : [[name, 0]])),
  );
  const { dist } = small.model.options as { dist?: unknown };
  const isNested = Object.keys(small.params).every((name) => name in large.params);
  return isNested
    ? fitBeside(changed(large.model, { dist, restrict, fix: { ...fix, ...zeros } }), large, x)
    : small;
}

/**
 * The likelihood ratio of a fit and a larger or smaller model. With m restrictions inside the bounds and others on
 * them, it is χ² with m + j degrees of freedom when j of those others leave their bounds.
 */
export function likelihoodRatioOf(
  given: Fit,
  against: Model | Fit,
  x: Columns,
): SpecificationTests['likelihoodRatio'] {
  let isRefitted = false;
  const [one, other] = [given, against].map((side) => {
    const own = 'model' in side ? side.model : side;
    const model = byLikelihood(own);
    isRefitted ||= model !== own;
    return 'model' in side && model === own ? side : fitBeside(model, given, x);
  });
  const [large, smaller] = one.freeParameters > other.freeParameters ? [one, other] : [other, one];
  const [wide, narrow] = [large, smaller].map(({ model }) => specOf(model));
  const degreesOfFreedom = large.freeParameters - smaller.freeParameters;
  if (degreesOfFreedom === 0) {
    throw untestable(
      `${narrow} and ${wide} have ${large.freeParameters} free parameters each, so neither is nested in the other. Compare them by AIC, BIC or their forecasts.`,
    );
  }
  const small = onSameRows(large, smaller, x);
  const { statistic, scale, held } = likelihoodRatio(large, small, undefined);
  const underNull = embedded(large, small);
  // The normal distribution is a t with 1 / nu on its lower bound.
  const isTail = (name: string): boolean =>
    name === 'nu' && ['t', 'skew-t'].includes(large.density.id) && !(name in small.params);
  const onBound = held.filter((name) => isTail(name) || isOnLowerBound(large.model, underNull, name));
  const weights = [
    ...new Array<number>(degreesOfFreedom - onBound.length).fill(0),
    ...(onBound.length > 0 ? boundaryWeights(large, onBound, { x: rowsFor(large.model, large, x).x }) : [1]),
  ];
  const notes = [
    scale !== 1 &&
      `The statistic is divided by ${scale.toFixed(2)}, which allows for innovations that are not normal.`,
    boundNote(onBound),
    isRefitted && 'For this test the models were fitted by maximum likelihood.',
  ];
  return read(
    { statistic, pValue: mixtureTail(statistic, weights), degreesOfFreedom, scale, onBound },
    {
      hypothesis: `${narrow} suffices, against ${wide}`,
      ifRejected: `${wide} fits significantly better than ${narrow}. Prefer it, and compare their forecasts.`,
      otherwise: `${wide} fits no better than chance explains. Prefer the smaller ${narrow}.`,
      note: notes.filter(Boolean).join(' '),
    },
  );
}
