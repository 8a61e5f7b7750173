import { chiSquaredTail, normalQuantile } from '@logvol/distributions';
import { likelihoodRatioTest } from '@logvol/toolkit';
import { meanOf } from '../../frame/figures';
import type { Study } from '../../frame/study';
import { chance } from './against-limit';
import { ABOUT, draw, fitArch, kappaOf, REPLICATIONS, titleOf, type Design } from './design';

const DESIGNS: Design[] = [
  { alpha1: 0.5, shocks: 'normal' },
  { alpha1: 0.5, shocks: 'Laplace' },
];

/** The true hypotheses, each with the 5% point of its χ² law. */
const HYPOTHESES = [
  { name: 'alpha1', degrees: 1, critical: normalQuantile(0.975) ** 2 },
  { name: 'omega and alpha1', degrees: 2, critical: -2 * Math.log(0.05) },
];

export const quasiLr: Study<Design> = {
  id: 'notes-quasi-lr',
  title: 'Section III.4.1: the size of the quasi-likelihood ratio test',
  trial(design, seed) {
    const { alpha1 } = design;
    const returns = draw(design, seed);
    const free = fitArch(returns);
    const one = likelihoodRatioTest(free, fitArch(returns, { fix: { alpha1 } }));
    const both = likelihoodRatioTest(free, fitArch(returns, { fix: { omega: 1, alpha1 } }));
    return [one.scale, one.pValue, both.pValue, one.statistic * one.scale, both.statistic * both.scale];
  },
  async run(bench) {
    const runs = await bench.replicate(DESIGNS, REPLICATIONS);
    const tables = runs.map(({ columns }, d) => {
      const c = kappaOf(DESIGNS[d]) / 2;
      const sizes = HYPOTHESES.flatMap(({ name, degrees, critical }, h) => [
        chance(
          `LR / c rejects the true ${name}`,
          columns[1 + h].map((p) => p < 0.05),
          0.05,
        ),
        chance(
          `LR without c rejects the true ${name}`,
          columns[3 + h].map((ratio) => ratio > critical),
          chiSquaredTail(critical / c, degrees),
        ),
      ]);
      const scale = { label: 'Mean estimate of c', paper: c.toFixed(2), ...meanOf(columns[0], Infinity) };
      return { title: `Rejections at 5%: ${titleOf(DESIGNS[d])}`, figures: [...sizes, scale] };
    });
    const estimate =
      'c = E (1 − z²)² / 2 is estimated by a mean. Remark III.4.3 prints the sum, without 1 / T.';
    return { tables, notes: [ABOUT, estimate] };
  },
};
