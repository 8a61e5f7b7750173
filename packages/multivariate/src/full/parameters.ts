import type { JointEquation } from './system';

/** The mean ȳ that was taken out of a series' y, and its τ. */
export interface Level {
  readonly centre: number;
  readonly elnz2: number;
}

/**
 * The parameters of equation i in log-GARCH form, whose place in θ begins at `offset`, with their derivatives in
 * (θ, all τ), one row a parameter. Only the constant changes:
 *
 *     omega_i = θ_0 + ȳ_i − τ_i − Σ_j A_ij ȳ_j − Σ_j B_ij (ȳ_j − τ_j)
 */
export function logGarchForm(
  { names, lagTerms }: JointEquation,
  i: number,
  offset: number,
  theta: Float64Array,
  levels: readonly Level[],
): { readonly params: Record<string, number>; readonly jacobian: Float64Array } {
  const width = theta.length + levels.length;
  const values = theta.slice(offset, offset + names.length);
  const jacobian = new Float64Array(names.length * width);
  names.forEach((_, a) => (jacobian[a * width + offset + a] = 1));
  values[0] += levels[i].centre - levels[i].elnz2;
  jacobian[theta.length + i] = -1;
  lagTerms.forEach(({ source, onY, onF, weights }, k) => {
    // The weighted terms, of slope asymmetry, are in the uncentred y already.
    if (weights) return;
    const { centre, elnz2 } = levels[source];
    const slope = onF * elnz2 - (onY + onF) * centre;
    values[0] += slope * values[1 + k];
    jacobian[offset + 1 + k] = slope;
    jacobian[theta.length + source] += onF * values[1 + k];
  });
  return { params: Object.fromEntries(names.map((name, a) => [name, values[a]])), jacobian };
}
