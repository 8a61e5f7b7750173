import { untestable } from './fit-checks';

const MOST_SWEEPS = 1e6;

/**
 * The λ ≥ 0 nearest to Z in the metric P, given b = P Z: it minimises ½ λᵀ P λ − bᵀ λ, here one coordinate at a
 * time. Its squared length λᵀ P λ is bᵀ λ.
 */
export function projectOnCone(precision: Float64Array, b: Float64Array): Float64Array {
  const k = b.length;
  const point = new Float64Array(k);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let moved = 0;
    let size = 0;
    for (let i = 0; i < k; i++) {
      const diagonal = precision[i * k + i];
      let pull = b[i];
      for (let j = 0; j < k; j++) pull -= precision[i * k + j] * point[j];
      const next = Math.max(0, point[i] + pull / diagonal);
      moved += diagonal * (next - point[i]) ** 2;
      size += diagonal * next * next;
      point[i] = next;
    }
    if (moved <= 1e-22 * size) return point;
  }
  throw untestable('The data can hardly tell the tested coefficients apart. Test fewer of them.');
}
