import { createRandom } from '@logvol/distributions';
import { correlation, type CorrelationKind, type Matrix } from '../src';

export interface Design {
  readonly kind?: CorrelationKind;
  readonly a?: number;
  readonly b?: number;
  readonly g?: number;
  /** A whole number, for t innovations. */
  readonly nu?: number;
  readonly series?: number;
  readonly rho?: number;
  readonly rows: number;
  readonly seed: number;
}

export const namesOf = (count: number): string[] =>
  Array.from({ length: count }, (_, i) => `s${String(i).padStart(3, '0')}`);

export const equicorrelation = (count: number, rho: number): Matrix =>
  namesOf(count).map((_, i, names) => names.map((_name, j) => (i === j ? 1 : rho)));

/** Residuals from a process whose target has one correlation throughout. */
export function simulate(design: Design): Record<string, Float64Array> {
  const { kind = 'dcc', a = 0.05, b = 0.9, g, nu, series = 3, rho = 0.4, rows, seed } = design;
  const names = namesOf(series);
  const stepper = correlation({ kind })
    .withParams(kind === 'ccc' ? {} : { a, b, g }, equicorrelation(series, rho), names)
    .stepper();
  const random = createRandom(seed);
  const columns = names.map(() => new Float64Array(rows));
  const row = new Float64Array(series);
  for (let t = 0; t < rows; t++) {
    for (let i = 0; i < series; i++) row[i] = random.normal();
    if (nu) {
      const scale = Math.sqrt(nu - 2) / Math.hypot(...Array.from({ length: nu }, () => random.normal()));
      for (let i = 0; i < series; i++) row[i] *= scale;
    }
    stepper.correlate(row);
    stepper.advance(row);
    for (let i = 0; i < series; i++) columns[i][t] = row[i];
  }
  return Object.fromEntries(names.map((name, i) => [name, columns[i]]));
}
