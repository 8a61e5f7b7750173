import { createRandom } from '@logvol/distributions';
import { total } from '@logvol/linalg/internal';
import { LOSS_TIE } from './diebold-mariano';

const RESAMPLES = 5000;

/**
 * For each column, its mean in each resample less its own mean. The stationary bootstrap (Politis and Romano 1994) joins
 * blocks of rows that start anywhere, wrap around, and have a geometric length, here with the mean n^⅓.
 */
function resampledMeans(columns: readonly Float64Array[]): Float64Array[] {
  const [size, rows] = [columns.length, columns[0].length];
  // Running sums make a block one subtraction. Those of centred values end at 0, so they wrap around as the rows do.
  const sums = new Float64Array(rows * size);
  columns.forEach((column, i) => {
    const mean = total(column) / rows;
    for (let t = 1; t < rows; t++) sums[t * size + i] = sums[(t - 1) * size + i] + (column[t - 1] - mean);
  });
  const random = createRandom(1);
  const goesOn = Math.log1p(-1 / Math.cbrt(rows));
  const means = columns.map(() => new Float64Array(RESAMPLES));
  const sum = new Float64Array(size);
  for (let draw = 0; draw < RESAMPLES; draw++) {
    sum.fill(0);
    for (let left = rows; left > 0;) {
      const length = Math.min(left, Math.ceil(Math.log(random.uniform()) / goesOn));
      const start = random.integer(rows);
      const [from, to] = [start * size, ((start + length) % rows) * size];
      for (let i = 0; i < size; i++) sum[i] += sums[to + i] - sums[from + i];
      left -= length;
    }
    for (let i = 0; i < size; i++) means[i][draw] = sum[i] / rows;
  }
  return means;
}

/** One over the standard error of a difference of two means. It is finite where that is the same on every row. */
function precisionOf(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let draw = 0; draw < RESAMPLES; draw++) squares += (a[draw] - b[draw]) ** 2;
  return 1 / Math.max(Math.sqrt(squares / RESAMPLES), 1e-6 * LOSS_TIE);
}

/** The models in the order in which they leave the set, each with the largest t among those that were left. */
function eliminations(statistics: readonly (readonly number[])[]): { model: number; range: number }[] {
  const left = [...statistics.keys()];
  return statistics.map(() => {
    const worst = left.map((i) => Math.max(...left.map((j) => statistics[i][j])));
    const range = Math.max(...worst);
    return { model: left.splice(worst.lastIndexOf(range), 1)[0], range };
  });
}

/**
 * The p-value of each column of losses in the model confidence set (Hansen, Lunde and Nason 2011). The set at the
 * confidence 1 − α holds those with α or more. With t the difference of two mean losses over its standard error, each
 * round tests the largest t among the models that are left, and removes the model that has it. A model's p-value is the
 * largest of the rounds up to its own.
 */
export function confidencePValues(losses: readonly Float64Array[]): number[] {
  const differences = losses.map((loss) => loss.map((value, t) => value - losses[0][t]));
  const means = differences.map((d) => total(d) / d.length);
  const resampled = resampledMeans(differences);
  const precisions = resampled.map((a) => resampled.map((b) => precisionOf(a, b)));
  const rounds = eliminations(
    means.map((a, i) => means.map((b, j) => (Math.abs(a - b) <= LOSS_TIE ? 0 : (a - b) * precisions[i][j]))),
  );
  // From the last round back, the set grows by one model at a time, so each pair is visited once.
  const largest = new Float64Array(RESAMPLES);
  const ofRound = rounds.map(() => 1);
  for (let round = rounds.length - 2; round >= 0; round--) {
    const { model: i, range } = rounds[round];
    for (const { model: j } of rounds.slice(round + 1)) {
      const [a, b, precision] = [resampled[i], resampled[j], precisions[i][j]];
      for (let draw = 0; draw < RESAMPLES; draw++)
        largest[draw] = Math.max(largest[draw], Math.abs(a[draw] - b[draw]) * precision);
    }
    ofRound[round] = (1 + largest.filter((value) => value >= range).length) / (1 + RESAMPLES);
  }
  const pValues = losses.map(() => 1);
  rounds.forEach(({ model }, round) => (pValues[model] = Math.max(...ofRound.slice(0, round + 1))));
  return pValues;
}
