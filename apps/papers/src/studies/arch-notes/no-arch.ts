import { chiSquaredTail, normalQuantile, normalTail } from '@logvol/distributions';
import { boundaryLikelihoodRatioTest, noArchTest } from '@logvol/toolkit';
import type { Study } from '../../frame/study';
import { chance } from './against-limit';
import { ABOUT, draw, fitArch, kappaOf, REPLICATIONS, titleOf, type Design } from './design';

const DESIGNS: Design[] = [
  { alpha1: 0, shocks: 'normal' },
  { alpha1: 0, shocks: 'Laplace' },
];

export const noArch: Study<Design> = {
  id: 'notes-no-arch',
  title: 'Section III.5.3: the size of tests of no ARCH',
  trial(design, seed) {
    const returns = draw(design, seed);
    const [free, held] = [fitArch(returns), fitArch(returns, { fix: { alpha1: 0 } })];
    const scaled = boundaryLikelihoodRatioTest(free, held);
    const unscaled = boundaryLikelihoodRatioTest(free, held, { scaled: false });
    return [scaled.pValue, noArchTest(returns).pValue, chiSquaredTail(scaled.statistic, 1), unscaled.pValue];
  },
  async run(bench) {
    const runs = await bench.replicate(DESIGNS, REPLICATIONS);
    const tables = runs.map(({ columns }, d) => {
      const [scaled, score, twoSided, unscaled] = columns.map((pValues) => pValues.map((p) => p < 0.05));
      const c = kappaOf(DESIGNS[d]) / 2;
      return {
        title: `Rejections at 5%: ${titleOf(DESIGNS[d])}`,
        figures: [
          chance('LR / c, against max(0, U)²', scaled, 0.05),
          chance('Score test, against max(0, U)²', score, 0.05),
          chance('LR / c, wrongly against χ²₁', twoSided, 0.025),
          chance(
            'LR without c, against max(0, U)²',
            unscaled,
            normalTail(normalQuantile(0.95) / Math.sqrt(c)),
          ),
        ],
      };
    });
    return { tables, notes: [ABOUT, 'U is standard normal, and c = E (1 − z²)² / 2.'] };
  },
};
