function weighOne(d: Float64Array, weights: Float64Array): void {
  for (let t = 0; t < d.length; t++) {
    const weight = weights[t];
    d[t] = weight === weight ? d[t] * weight : 0;
  }
}

/** Multiplies each d_t in place by its row's weight, and by 0 where that is NaN. */
export function weigh(derivatives: Float64Array[], weights: Float64Array): Float64Array[] {
  for (const d of derivatives) weighOne(d, weights);
  return derivatives;
}
