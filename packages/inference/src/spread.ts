/** The mean, summed about the first value so that a constant series gives that constant exactly. */
export function mean(values: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += values[t] - values[0];
  return values[0] + sum / values.length;
}

/** Whether values with this variance and mean differ by more than rounding could account for. */
export function varies(variance: number, centre: number): boolean {
  return variance > (1e-14 * centre) ** 2;
}
