import type { ShockLaw } from '@logvol/core';

/** E σ² ahead of a recursion that is linear in ε² and σ²: its path with every z² at E z². */
export function expectedOfSquares(steadyPath: (z: number) => Float64Array, law: ShockLaw): Float64Array {
  const size = law.id === 'empirical' ? Math.sqrt(law.absoluteMoment(2)) : 1;
  return steadyPath(size).map((sigma) => sigma * sigma);
}
