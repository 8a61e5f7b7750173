import { spectralRadius } from '@logvol/linalg';
import { contraction, type Coefficients } from './coefficients';

/** The most rows of a Kronecker power whose eigenvalues are worked out. */
const LARGEST = 100;

/** ρ(E|A|^{⊗m}), where A is the companion matrix of the φ of a rise or of a fall. */
function kroneckerRadius({ rise, fall, order }: Coefficients, m: number): number {
  const size = order ** m;
  const entry = (phi: readonly number[], row: number, column: number, factors: number): number => {
    if (factors === 0) return 1;
    const [i, j] = [row % order, column % order];
    const own = j === 0 ? Math.abs(phi[i]) : Number(j === i + 1);
    return own && own * entry(phi, (row - i) / order, (column - j) / order, factors - 1);
  };
  const mean = new Float64Array(size * size).map((_, k) =>
    [rise, fall].reduce(
      (sum, { chance, phi }) => sum + chance * entry(phi, Math.floor(k / size), k % size, m),
      0,
    ),
  );
  return spectralRadius(mean, size);
}

/**
 * The order up to which E|ln σ²|^m is shown to be finite, or 0 if the mean is not. The recursion must contract in the
 * m-th mean, or have ρ(E|A|^{⊗m}) < 1 (Francq, Wintenberger and Zakoïan 2012). With one lag the two are the same.
 * Without slope asymmetry ln σ² is a stable ARMA, and has every moment.
 */
export function logMomentOrder(model: Coefficients): number {
  if (!model.hasSlope || contraction(model, Infinity) <= 1 - 1e-12) return Infinity;
  if (contraction(model, 1) >= 1) return 0;
  let [low, high] = [1, 1000];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (contraction(model, middle) < 1) low = middle;
    else high = middle;
  }
  for (
    let m = Math.ceil(low);
    model.order > 1 && model.order ** m <= LARGEST && kroneckerRadius(model, m) < 1;
    m++
  )
    low = m;
  return low;
}
