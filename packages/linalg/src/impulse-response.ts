/** ψ_j = impulse_j + Σ feedback_i ψ_{j−i} for j = 1 … length: what one shock leaves j rows later. Lists start at lag 1. */
export function impulseResponse(
  impulse: readonly number[],
  feedback: readonly number[],
  length: number,
): Float64Array {
  const response = new Float64Array(length);
  for (let j = 0; j < length; j++) {
    response[j] = impulse[j] ?? 0;
    for (let i = 0; i < Math.min(feedback.length, j); i++) response[j] += feedback[i] * response[j - 1 - i];
  }
  return response;
}
