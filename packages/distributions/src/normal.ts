import { EULER_GAMMA, NORMAL_LOG_PEAK } from './constants';
import type { Density, DensityFamily } from './contracts';
import { logGammaRatio } from './log-gamma-ratio';
import { normalQuantile } from './normal-quantile';
import { normalTail } from './normal-tail';
import { scoreNormal } from './scores/score-normal';
import { symmetricDensity } from './symmetric-density';

const logPdf = (z: number): number => NORMAL_LOG_PEAK - 0.5 * z * z;

/** p(z) = exp(−z² / 2) / √(2π), and E|z|^c = 2^(c/2) Γ((c + 1) / 2) / Γ(½). */
const standardNormal: Density = /* @__PURE__ */ symmetricDensity({
  id: 'normal',
  params: {},
  logPdf,
  tail: normalTail,
  inverseTail: (p) => -normalQuantile(p),
  tailMoment: (x) => Math.exp(logPdf(x)),
  logAbsoluteMoment: (c) => (c / 2) * Math.LN2 + logGammaRatio(0.5, c / 2),
  meanLogSquare: () => -EULER_GAMMA - Math.LN2,
  sample: (random) => random.normal(),
});

/** The standard normal distribution. It has no parameters. */
export const normal: DensityFamily = {
  id: 'normal',
  parameters: [],
  at: () => standardNormal,
  score: scoreNormal,
};
