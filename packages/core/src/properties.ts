/** `null` is "not shown": a sufficient condition fails, or nothing is known. It never means false. */
export type Verdict = boolean | null;

export interface PropertyOptions {
  /** The last lag of `squaredAcf`; 25 by default. */
  readonly lags?: number;
  /** Only what is quick: no autocorrelations, no `details`, and no figure that needs a long simulation. */
  readonly brief?: boolean;
  /** With `false`, a model may leave out a `variance`, `kurtosis` and `squaredAcf` that take time. The verdicts stay. */
  readonly moments?: boolean;
  /** For a Lyapunov exponent from products of random matrices; 1 by default. */
  readonly seed?: number;
}

/** What theory says of the shocks ε of a process with known parameters, under its density. It is plain JSON. */
export interface Properties {
  /** The top Lyapunov exponent, with a standard error where it is simulated. */
  readonly lyapunov: number | null;
  readonly lyapunovStandardError: number | null;
  readonly strictlyStationary: Verdict;
  readonly secondOrderStationary: Verdict;
  readonly variance: number | null;
  readonly kurtosis: number | null;
  /** The autocorrelations of ε², from lag 1. */
  readonly squaredAcf: readonly number[] | null;
  /** The autocovariances of σ², from lag 0, where the model has a formula for them and they exist. */
  readonly varianceAutocovariances?: readonly number[];
  /** What only some models have, such as `tailIndex`. */
  readonly details: Readonly<Record<string, number | Verdict>>;
  /** For each figure or verdict that is `null`, by its key, a sentence that says why. */
  readonly reasons: Readonly<Record<string, string>>;
}
