import { expect, test } from 'vitest';
import { refusal } from '#testing';
import { expectedShortfallTest, kupiecTest, qlike, quantileLoss, trafficLight, violations } from '../src';

const losses = (count, length = 250) => Array.from({ length }, (_, t) => (t < count ? -2 : 0));
const ones = (length) => new Array(length).fill(1);

test('the traffic light has the Basel zones at 1%', () => {
  const zones = [0, 4, 5, 9, 10].map((count) => trafficLight(losses(count), ones(250), 0.01).zone);
  expect(zones).toEqual(['green', 'green', 'yellow', 'yellow', 'red']);
});

test('the traffic light counts the last 250 forecasts, and is green without a violation', () => {
  expect(trafficLight(losses(53, 300), ones(300), 0.01)).toEqual({ zone: 'green', violations: 3 });
  expect(trafficLight([0, 0], [1, 1], 0.01).zone).toBe('green');
});

test('scores follow their formulas, and leave out an observation with a gap', () => {
  const [returns, risk] = [
    [-3, 1, NaN, -1, 5],
    [1, 2, 1, 1, NaN],
  ];
  expect([...violations(returns, risk)]).toEqual([1, 0, NaN, 0, NaN]);
  expect(quantileLoss(returns, risk, 0.1)).toBeCloseTo((0.9 * 2 + 0.1 * 3) / 3, 14);
  expect(kupiecTest(returns, risk, 1 / 3).statistic).toBeCloseTo(0, 14);
  expect(qlike([4, NaN, 0], [2, 1, 1])).toBeCloseTo((Math.log(2) + 2) / 2, 14);
  const { statistic } = expectedShortfallTest([-3, -6, 0, -5], ones(4), [2, 2, 2, 2], [1, 2, 1, 1]);
  expect(statistic).toBeCloseTo(Math.sqrt(12), 12);
});

test.each([
  [() => quantileLoss([1, 2], [1], 0.01), /"valueAtRisk" has 1 values/],
  [() => kupiecTest([1], [1], 0.99), /tail probabilities/],
  [() => trafficLight([NaN], [1], 0.01), /No observation/],
  [() => qlike([1], [0]), /must be positive/],
  [() => qlike([-1], [1]), /never negative/],
])('refuses what cannot be scored: %#', (call, message) => {
  expect(refusal(call)).toMatch(message);
});
