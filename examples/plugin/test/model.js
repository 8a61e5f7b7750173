import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exampleReturns, garch } from 'logvol';
import { shiftedGarch } from '../index.js';

test('without a shift it is GARCH', () => {
  const returns = exampleReturns('dem-gbp');
  const { logLikelihood } = shiftedGarch({ fix: { gamma1: 0 } }).fit(returns);
  assert.ok(Math.abs(logLikelihood - garch().fit(returns).logLikelihood) < 1e-4);
});

for (const shift of ['sigma', 'constant']) {
  test(`it recovers its parameters with the shift "${shift}"`, () => {
    const truth = { omega: 0.05, alpha1: 0.08, gamma1: 0.6, beta1: 0.85 };
    const model = shiftedGarch({ shift });
    const fit = model.fit(model.withParams(truth).simulate({ length: 4000, seed: 1 }).returns);
    assert.ok(fit.converged);
    for (const [name, value] of Object.entries(truth))
      assert.ok(Math.abs(fit.params[name] - value) < 3 * fit.standardErrors[name], name);
  });
}
