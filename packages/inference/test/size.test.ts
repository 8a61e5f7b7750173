import { garch } from '@logvol/arch-mle';
import { describe, expect, it } from 'vitest';
import {
  boundaryLikelihoodRatioTest,
  boundaryWaldTest,
  likelihoodRatioTest,
  noArchTest,
  waldTest,
} from '../src';

const arch = (order, options = {}) => garch({ arch: order, garch: 0, ...options });

/** The share of seeded samples of 2,000 rows in which each test rejects at 5%. */
function rejections(process, samples, tests) {
  const counts = {};
  for (let seed = 1; seed <= samples; seed++) {
    for (const [name, { pValue }] of Object.entries(
      tests(process.simulate({ length: 2000, seed }).returns),
    )) {
      counts[name] = (counts[name] ?? 0) + Number(pValue < 0.05);
    }
  }
  const shares = Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, count / samples]));
  return shares;
}

function expectWithin(shares, least, most) {
  expect(Object.entries(shares).filter(([, share]) => !(share >= least && share <= most))).toEqual([]);
}

function interior(returns) {
  const [free, held] = [{}, { fix: { alpha1: 0.3 } }].map((options) => arch(1, options).fit(returns));
  return {
    wald: waldTest(free, { alpha1: 0.3 }),
    scaled: likelihoodRatioTest(free, held),
    plain: likelihoodRatioTest(free, held, { scaled: false }),
  };
}

function boundary(returns) {
  const [one, two, three] = [1, 2, 3].map((order) => arch(order).fit(returns));
  return {
    waldOne: boundaryWaldTest(two, 'alpha2'),
    ratioOne: boundaryLikelihoodRatioTest(two, one),
    waldTwo: boundaryWaldTest(three, ['alpha2', 'alpha3'], { draws: 500 }),
    ratioTwo: boundaryLikelihoodRatioTest(three, one, { draws: 500 }),
  };
}

const noArch = (returns) => ({ one: noArchTest(returns), five: noArchTest(returns, { lags: 5 }) });

// With 400 samples, three standard errors about 5% are 1.7% and 8.3%.
describe('at the 5% level', { tags: ['slow'], timeout: 120_000 }, () => {
  it('the Wald and likelihood ratio tests have their size and power', () => {
    expectWithin(rejections(arch(1).withParams({ omega: 1, alpha1: 0.3 }), 400, interior), 0.017, 0.083);
    expectWithin(rejections(arch(1).withParams({ omega: 1, alpha1: 0.15 }), 50, interior), 0.7, 1);
  });

  it('only the plain likelihood ratio rejects too often under heavy tails', () => {
    const { plain, ...robust } = rejections(
      arch(1, { dist: 't' }).withParams({ omega: 1, alpha1: 0.3, nu: 7 }),
      400,
      interior,
    );
    expectWithin(robust, 0.017, 0.083);
    expect(plain).toBeGreaterThan(0.1);
  });

  it('the boundary tests have their size and power', () => {
    expectWithin(rejections(arch(1).withParams({ omega: 1, alpha1: 0.3 }), 400, boundary), 0.017, 0.083);
    expectWithin(
      rejections(arch(2).withParams({ omega: 1, alpha1: 0.3, alpha2: 0.1 }), 50, boundary),
      0.7,
      1,
    );
  });

  it('the test of no ARCH has its size and power', () => {
    expectWithin(rejections(arch(1).withParams({ omega: 1, alpha1: 0 }), 400, noArch), 0.017, 0.083);
    expectWithin(rejections(arch(1).withParams({ omega: 1, alpha1: 0.1 }), 50, noArch), 0.7, 1);
  });
});
