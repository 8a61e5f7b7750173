import { createRandom } from '@logvol/distributions';
import { expect, it } from 'vitest';
import { ljungBox } from '../src/statistics/autocorrelations';
import { showsClustering } from '../src/model/fit-warnings';

/** ARCH(1) shocks with some missing rows. */
function shocks(seed, length, alpha) {
  const random = createRandom(seed);
  let last = 0;
  return new Float64Array(length).map(() =>
    random.uniform() < 0.05 ? NaN : (last = Math.sqrt(1 + alpha * last * last) * random.normal()),
  );
}

function verdicts(residuals) {
  const squares = residuals.filter((value) => !Number.isNaN(value)).map((value) => value * value);
  const path = { residuals, z: residuals, state: { constants: { rootMeanSquare: 1 } } };
  const byTests = [squares, squares.map(Math.log)].some((values) => ljungBox(values, 10).pValue < 0.05);
  return [showsClustering(path, squares.length), byTests];
}

it('finds clustering exactly where the Ljung-Box test of the squares or their logarithms does', () => {
  const found = Array.from({ length: 400 }, (_, seed) => verdicts(shocks(seed, 80 + seed, (seed % 5) / 8)));
  expect(found.filter(([quick, full]) => quick !== full)).toEqual([]);
  expect(new Set(found.map(([quick]) => quick))).toEqual(new Set([true, false]));
});

it('is not misled by rounding where the squares hardly vary', () => {
  for (let seed = 0; seed < 40; seed++) {
    const [quick, full] = verdicts(shocks(seed, 500, 0).map((value) => 1.1 + 1e-9 * value));
    expect(quick).toBe(full);
  }
});
