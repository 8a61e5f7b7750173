import type { Point } from './bounded-function';

/**
 * Writes the Hessian of `to` from that of `from`, by BFGS with Powell's (1978) damping, which mixes y with B s
 * to keep it positive definite. `y` and `bs` are workspace.
 *
 *     B′ = B − B s sᵀ B / sᵀ B s + y yᵀ / sᵀ y,   s = x′ − x,   y = g′ − g
 */
export function bfgsUpdate(from: Point, to: Point, y: Float64Array, bs: Float64Array): void {
  const n = y.length;
  let sbs = 0;
  let sy = 0;
  for (let i = 0; i < n; i++) {
    bs[i] = 0;
    for (let j = 0; j < n; j++) bs[i] += from.hessian[i * n + j] * (to.x[j] - from.x[j]);
    y[i] = to.gradient[i] - from.gradient[i];
    sbs += (to.x[i] - from.x[i]) * bs[i];
    sy += (to.x[i] - from.x[i]) * y[i];
  }
  to.hessian.set(from.hessian);
  if (!(sbs > 0)) return;
  if (sy < 0.2 * sbs) {
    const weight = (0.8 * sbs) / (sbs - sy);
    for (let i = 0; i < n; i++) y[i] = weight * y[i] + (1 - weight) * bs[i];
    sy = 0.2 * sbs;
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) to.hessian[i * n + j] += (y[i] / sy) * y[j] - (bs[i] / sbs) * bs[j];
  }
}
