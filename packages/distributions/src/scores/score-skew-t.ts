import { checkSkewT } from '../checks';
import type { RowScores } from '../contracts';
import { studentLogPeak, studentPeakDerivatives } from '../student-peak';
import { affine, exp, log, plus, power, times, type Jet } from './jet';

// The table holds jets in ν and λ: A and B left of the mode, the same right of it, and then K.
const B = 6;
const SIDE = 12;
const K = 24;

function coefficients(nu: number, skew: number): Float64Array {
  const m: Jet = [nu - 2, 1, 0, 0, 0, 0];
  const lambda: Jet = [skew, 0, 1, 0, 0, 0];
  const [peak1, peak2] = studentPeakDerivatives(nu);
  const logC: Jet = [studentLogPeak(nu), peak1, 0, peak2, 0, 0];
  const a = times(times(affine(0, 4, lambda), exp(logC)), times(m, power(affine(1, 1, m), -1)));
  const b = power(plus(affine(1, 3, times(lambda, lambda)), affine(0, -1, times(a, a))), 0.5);
  const side = (sign: number): number[] => {
    const factor = times(power(affine(1, sign, lambda), -1), power(m, -0.5));
    return [...times(a, factor), ...times(b, factor)];
  };
  return Float64Array.from([...side(-1), ...side(1), ...plus(log(b), logC)]);
}

function total(z: Float64Array, h: number, table: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (Number.isNaN(x)) continue;
    const side = SIDE * Number(table[B] * x + table[0] > 0);
    const u = table[side + B] * x + table[side];
    sum += table[K] - h * Math.log(1 + u * u);
  }
  return sum;
}

function fill(z: Float64Array, h: number, table: Float64Array, out: RowScores): number {
  const { slope, bend, shapeHessian } = out;
  const [byNu, bySkew] = out.byShape;
  const [slopeByNu, slopeBySkew] = out.slopeByShape;
  let sum = 0;
  shapeHessian.fill(0, 0, 4);
  for (let t = 0; t < z.length; t++) {
    const x = z[t];
    if (Number.isNaN(x)) {
      slope[t] = bend[t] = byNu[t] = bySkew[t] = slopeByNu[t] = slopeBySkew[t] = 0;
      continue;
    }
    const a = SIDE * Number(table[B] * x + table[0] > 0);
    const b = a + B;
    const rate = table[b];
    const u = rate * x + table[a];
    const uNu = table[b + 1] * x + table[a + 1];
    const uSkew = table[b + 2] * x + table[a + 2];
    const g = Math.log(1 + u * u);
    const w = 1 / (1 + u * u);
    const halfG1 = u * w;
    const hG1 = 2 * h * halfG1;
    const hG2 = 2 * h * (1 - u * u) * w * w;
    sum += table[K] - h * g;
    slope[t] = -hG1 * rate;
    bend[t] = -hG2 * rate * rate;
    byNu[t] = table[K + 1] - 0.5 * g - hG1 * uNu;
    bySkew[t] = table[K + 2] - hG1 * uSkew;
    slopeByNu[t] = -(halfG1 + hG2 * uNu) * rate - hG1 * table[b + 1];
    slopeBySkew[t] = -hG2 * uSkew * rate - hG1 * table[b + 2];
    shapeHessian[0] +=
      table[K + 3] - (2 * halfG1 + hG2 * uNu) * uNu - hG1 * (table[b + 3] * x + table[a + 3]);
    shapeHessian[1] += table[K + 4] - (halfG1 + hG2 * uNu) * uSkew - hG1 * (table[b + 4] * x + table[a + 4]);
    shapeHessian[3] += table[K + 5] - hG2 * uSkew * uSkew - hG1 * (table[b + 5] * x + table[a + 5]);
  }
  return sum;
}

/**
 * L = K − h g(u), with K = ln bc, h = (ν + 1) / 2, g(u) = ln(1 + u²) and
 * u = A + B z = (a + b z) / ((1 ∓ λ) √(ν − 2)), where a, b and c are Hansen's constants.
 */
export function scoreSkewT(
  { nu, skew }: Readonly<Record<string, number>>,
  z: Float64Array,
  out?: RowScores,
): number {
  checkSkewT(nu, skew);
  const table = coefficients(nu, skew);
  if (!out) return total(z, (nu + 1) / 2, table);
  const sum = fill(z, (nu + 1) / 2, table, out);
  out.shapeHessian[2] = out.shapeHessian[1];
  return sum;
}
