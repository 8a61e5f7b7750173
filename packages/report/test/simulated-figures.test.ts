import { expect, it } from 'vitest';
import { forecastFigure } from '../src/text/step-table';

it.each([
  [3.53578, 0.0389, '3.54 ±0.04'],
  [12.0632, 0.152, '12.1 ±0.2'],
  [9.996, 0.096, '10.0 ±0.1'],
  [12345.6, 230, '12300 ±200'],
  [4.25895, 0.00033, '4.259 ±0.001'],
  [-0.0107, 0.029, '-0.01 ±0.03'],
  [-0.001, 0.029, '0.00 ±0.03'],
  [3.53578, 0, '3.536'],
  [null, null, 'infinite'],
])('%s with an error of %s is printed as %s', (value, error, text) => {
  expect(forecastFigure([value, error])).toBe(text);
});
