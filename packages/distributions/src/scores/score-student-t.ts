import { checkAbove } from '../checks';
import type { RowScores } from '../contracts';
import { studentLogPeak, studentPeakDerivatives } from '../student-peak';

function total(z: Float64Array, nu: number, peak: number): number {
  const inverse = 1 / (nu - 2);
  const h = (nu + 1) / 2;
  let sum = 0;
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (!Number.isNaN(x)) sum += peak - h * Math.log(1 + x * x * inverse);
  }
  return sum;
}

function fill(
  z: Float64Array,
  nu: number,
  peak: number,
  peak1: number,
  peak2: number,
  out: RowScores,
): number {
  const { slope, bend, shapeHessian } = out;
  const byNu = out.byShape[0];
  const slopeByNu = out.slopeByShape[0];
  const m = nu - 2;
  const inverse = 1 / m;
  const h = (nu + 1) / 2;
  let sum = 0;
  shapeHessian[0] = 0;
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (Number.isNaN(x)) {
      slope[t] = bend[t] = byNu[t] = slopeByNu[t] = 0;
      continue;
    }
    const square = x * x;
    const log = Math.log(1 + square * inverse);
    const w = 1 / (m + square);
    const r = square * w * inverse;
    sum += peak - h * log;
    slope[t] = -2 * h * x * w;
    bend[t] = 2 * h * (square - m) * w * w;
    byNu[t] = peak1 - 0.5 * log + h * r;
    slopeByNu[t] = x * w * (2 * h * w - 1);
    shapeHessian[0] += peak2 + r * (1 - h * (w + inverse));
  }
  return sum;
}

/** L = ln p(0) − h ln(1 + z² / m), with h = (ν + 1) / 2 and m = ν − 2. */
export function scoreStudentT(
  { nu }: Readonly<Record<string, number>>,
  z: Float64Array,
  out?: RowScores,
): number {
  checkAbove('nu of the t density', nu, 2);
  const peak = studentLogPeak(nu);
  if (!out) return total(z, nu, peak);
  const [peak1, peak2] = studentPeakDerivatives(nu);
  return fill(z, nu, peak, peak1, peak2, out);
}
