import type { DefinedModelOptions, TypedModel } from '@logvol/core';
import { modelFactory } from '@logvol/core/internal/model';
import { check, option } from '@logvol/core/internal/options';

export interface EwmaOptions extends DefinedModelOptions {
  /** λ, the weight of the last variance: 0.94 by default. */
  readonly decay?: number;
}

const rounded = (value: number): number => Number(value.toPrecision(12));

const make = /* @__PURE__ */ modelFactory<EwmaOptions, Required<Pick<EwmaOptions, 'decay'>>>({
  id: 'ewma',
  version: 1,
  name: 'EWMA',
  description: 'a baseline: the exponentially weighted mean of past squared shocks',
  options: {
    decay: option.number({
      group: 'Model',
      label: 'Decay',
      help: 'the weight of the last variance, between 0 and 1',
      placeholder: 'LAMBDA',
      default: 0.94,
      check: check.rule(
        'above 0 and below 1',
        (value) => typeof value === 'number' && value > 0 && value < 1,
      ),
    }),
  },
  equation: ({ decay }) => ({
    name: `EWMA(${decay})`,
    parameters: [],
    shown: {
      left: 'σ²(t)',
      terms: [{ symbol: `${decay} σ²(t−1)` }, { symbol: `${rounded(1 - decay)} ε²(t−1)` }],
    },
    step: (_, past) => decay * past.variance(1) + (1 - decay) * past.residual(1) ** 2,
    persistence: () => 1,
    // σ² is linear in z², so its mean is its path at the mean of z².
    expectedVariances: (_, steadyPath, shocks) =>
      steadyPath(Math.sqrt(shocks.absoluteMoment(2))).map((sigma) => sigma * sigma),
  }),
});

/** σ²(t) = λ σ²(t−1) + (1 − λ) ε²(t−1), from the sample's mean of ε². λ is chosen, not estimated. */
export function ewma(options: EwmaOptions = {}): TypedModel<EwmaOptions, never> {
  return make(options);
}
