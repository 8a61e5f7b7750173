import { LogvolError } from '@logvol/core';
import { cholesky } from '@logvol/linalg';
import { toMatrix, type Order } from './order';
import type { Recursion } from './recursion';
import type { CorrelationState, CorrelationStepper } from './types';

/**
 * Overwrites x with L x / root. Four rows go together, so that no sum waits for another; L is 0 above its diagonal.
 * Before the first row, that row is worked out again.
 */
function multiplyLower(l: Float64Array, x: Float64Array, root: Float64Array): void {
  const n = x.length;
  for (let i = n - 1; i >= 0; i -= 4) {
    const j = Math.max(i - 1, 0), k = Math.max(i - 2, 0), m = Math.max(i - 3, 0); // prettier-ignore
    const p = i * n, q = j * n, r = k * n, s = m * n; // prettier-ignore
    let u = 0, v = 0, w = 0, y = 0; // prettier-ignore
    for (let c = 0; c <= i; c++) {
      const value = x[c];
      u += l[(p + c) | 0] * value;
      v += l[(q + c) | 0] * value;
      w += l[(r + c) | 0] * value;
      y += l[(s + c) | 0] * value;
    }
    x[i] = u / root[i];
    x[j] = v / root[j];
    x[k] = w / root[k];
    x[m] = y / root[m];
  }
}

/** The recursion in the user's order. It correlates by diag(Q)^−½ L, where Q = L Lᵀ in sorted order. */
export class Stepper implements CorrelationStepper {
  readonly size: number;
  private readonly row: Float64Array;
  private readonly factor: Float64Array;
  /** Where Q holds each pair of the user's lower triangle. */
  private readonly places: Int32Array;
  private factored = false;

  constructor(
    private readonly recursion: Recursion,
    private readonly order: Order,
    private readonly constant: boolean,
  ) {
    const { n } = recursion;
    this.size = constant ? 0 : (n * (n + 1)) / 2;
    this.row = new Float64Array(n);
    this.factor = new Float64Array(n * n);
    const { rank } = order;
    this.places = new Int32Array((n * (n - 1)) / 2);
    for (let i = 0, at = 0; i < n; i++) {
      for (let j = 0; j < i; j++)
        this.places[at++] = Math.max(rank[i], rank[j]) * n + Math.min(rank[i], rank[j]);
    }
  }

  correlation(out: Float64Array): void {
    const { rank } = this.order;
    const n = rank.length;
    requireLength(out, n * n);
    const { q, root } = this.recursion;
    const { row: scale, places } = this;
    for (let i = 0; i < n; i++) scale[i] = root[rank[i]];
    for (let i = 0, at = 0; i < n; i++) {
      const own = scale[i];
      const start = i * n;
      for (let j = 0, mirror = i; j < i; j++, mirror = (mirror + n) | 0)
        out[(start + j) | 0] = out[mirror] = q[places[(at + j) | 0]] / (own * scale[j]);
      at += i;
      out[i * n + i] = 1;
    }
  }

  correlate(values: Float64Array): void {
    const { row, factor } = this;
    const { root } = this.recursion;
    this.sort(values);
    this.factorize();
    multiplyLower(factor, row, root);
    this.unsort(values);
  }

  decorrelate(values: Float64Array): void {
    const { row, factor } = this;
    const { n, root } = this.recursion;
    this.sort(values);
    this.factorize();
    for (let i = 0; i < n; i++) {
      let sum = row[i] * root[i];
      for (let j = 0; j < i; j++) sum -= factor[i * n + j] * row[j];
      row[i] = sum / factor[i * n + i];
    }
    this.unsort(values);
  }

  advance(z: Float64Array): void {
    const complete = this.sort(z);
    if (this.constant) return;
    this.recursion.advance(this.row, complete);
    this.factored = false;
  }

  save(store: Float64Array, offset: number): void {
    if (this.constant) return;
    const { q, n } = this.recursion;
    for (let i = 0, at = offset; i < n; i++) for (let j = 0; j <= i; j++) store[at++] = q[i * n + j];
  }

  load(store: Float64Array, offset: number): void {
    if (this.constant) return;
    const { q, n } = this.recursion;
    for (let i = 0, at = offset; i < n; i++) for (let j = 0; j <= i; j++) q[i * n + j] = store[at++];
    this.recursion.takeRoots();
    this.factored = false;
  }

  state(): CorrelationState {
    return { q: this.constant ? null : toMatrix(this.recursion.q, this.order) };
  }

  /** Fills `row`, and answers whether it is complete. */
  private sort(values: Float64Array): boolean {
    const { rank } = this.order;
    requireLength(values, rank.length);
    let sum = 0;
    for (let i = 0; i < rank.length; i++) sum += this.row[rank[i]] = values[i];
    return sum === sum;
  }

  private unsort(values: Float64Array): void {
    const { rank } = this.order;
    for (let i = 0; i < rank.length; i++) values[i] = this.row[rank[i]];
  }

  private factorize(): void {
    this.factored ||= cholesky(this.recursion.q, this.recursion.n, this.factor);
    if (this.factored) return;
    const message =
      'The correlation matrix has become singular to rounding. Look for extreme residuals, or lower a.';
    throw new LogvolError('overflow', message);
  }
}

function requireLength(values: Float64Array, length: number): void {
  if (values.length === length) return;
  throw new LogvolError(
    'misaligned',
    `The stepper needs an array of ${length} numbers, not ${values.length}.`,
  );
}
