import type { Constraint, Problem } from '../src';

export function normals(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const rosenbrock: Problem = {
  start: [-1.2, 1],
  derivatives: 2,
  evaluate([x, y], gradient, hessian) {
    gradient?.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
    hessian?.set([1200 * x * x - 400 * y + 2, -400 * x, -400 * x, 200]);
    return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  },
};

/** The same problem in the coordinates x × units. */
export function rescaled(problem: Problem, units: number[]): Problem {
  const n = units.length;
  const scale = (values?: ArrayLike<number>) => values && Array.from(values, (value, i) => value * units[i]);
  return {
    start: scale(problem.start) ?? [],
    lower: scale(problem.lower),
    upper: scale(problem.upper),
    derivatives: problem.derivatives,
    evaluate(x, gradient, hessian) {
      const value = problem.evaluate(
        x.map((v, i) => v / units[i]),
        gradient,
        hessian,
      );
      gradient?.forEach((g, i) => (gradient[i] = g / units[i]));
      hessian?.forEach((h, k) => (hessian[k] = h / units[k % n] / units[Math.floor(k / n)]));
      return value;
    },
  };
}

/** Least squares in (c, phi, beta) for e = y − c − phi y₋₁ + beta e₋₁, on log squares of a simulated log-GARCH. */
export function arma(seed: number, rows: number, alpha: number, beta: number): Problem {
  const draw = normals(seed);
  const y = new Float64Array(rows);
  for (let t = -500, h = 0; t < rows; t++) {
    const logSquare = h + Math.log(draw() ** 2) + 1.2704;
    if (t >= 0) y[t] = logSquare / 2.2;
    h = alpha * logSquare + beta * h;
  }
  return {
    start: [0, 0.35, 0.3],
    lower: [-Infinity, -0.9999, -0.9999],
    upper: [Infinity, 0.9999, 0.9999],
    derivatives: 2,
    evaluate([c, phi, b], gradient, hessian) {
      const d = [0, 0, 0];
      const dBeta = [0, 0, 0];
      let [e, sum] = [0, 0];
      for (let t = 1; t < rows; t++) {
        for (let i = 0; i < 3; i++) dBeta[i] = (i === 2 ? 2 : 1) * d[i] + b * dBeta[i];
        d[0] = -1 + b * d[0];
        d[1] = -y[t - 1] + b * d[1];
        d[2] = e + b * d[2];
        e = y[t] - c - phi * y[t - 1] + b * e;
        sum += e * e;
        for (let i = 0; gradient && i < 3; i++) {
          gradient[i] += (2 * e * d[i]) / rows;
          for (let j = 0; hessian && j < 3; j++) {
            const second = i === 2 ? dBeta[j] : j === 2 ? dBeta[i] : 0;
            hessian[3 * i + j] += (2 * (d[i] * d[j] + e * second)) / rows;
          }
        }
      }
      return sum / rows;
    },
  };
}

/** ½ ‖x − centre‖² */
export const bowl = (centre: number[], start: number[]): Problem => ({
  start,
  derivatives: 2,
  evaluate(x, gradient, hessian) {
    gradient?.set(centre.map((c, i) => x[i] - c));
    if (hessian) centre.forEach((_, i) => (hessian[i * centre.length + i] = 1));
    return centre.reduce((sum, c, i) => sum + (x[i] - c) ** 2 / 2, 0);
  },
});

export const linear = (slope: number[], constant: number): Constraint => ({
  derivatives: 1,
  linear: true,
  evaluate(x, gradient) {
    gradient?.set(slope);
    return slope.reduce((sum, a, i) => sum + a * x[i], constant);
  },
});

export const disc = (radius: number): Constraint => ({
  derivatives: 1,
  evaluate([x, y], gradient) {
    gradient?.set([(-2 * x) / radius ** 2, (-2 * y) / radius ** 2]);
    return 1 - (x * x + y * y) / radius ** 2;
  },
});
