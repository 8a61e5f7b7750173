/** Polynomials of one size on an interval, held as coefficients of the Chebyshev basis. */
export class Chebyshev {
  readonly nodes: Float64Array;
  private readonly centre: number;
  private readonly radius: number;

  constructor(low: number, high: number, size: number) {
    this.centre = (low + high) / 2;
    this.radius = (high - low) / 2;
    this.nodes = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      this.nodes[i] = this.centre + this.radius * Math.cos((Math.PI * (i + 0.5)) / size);
    }
  }

  /** T₀, T₁, … at a point. */
  basis(point: number): Float64Array {
    const x = (point - this.centre) / this.radius;
    const t = new Float64Array(this.nodes.length);
    t[0] = 1;
    t[1] = x;
    for (let k = 2; k < t.length; k++) t[k] = 2 * x * t[k - 1] - t[k - 2];
    return t;
  }

  /** The polynomial that has these values at the nodes. */
  through(values: Float64Array): Float64Array {
    const size = values.length;
    const coefficients = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const t = this.basis(this.nodes[i]);
      for (let k = 0; k < size; k++) coefficients[k] += ((k === 0 ? 1 : 2) * values[i] * t[k]) / size;
    }
    return coefficients;
  }

  /** A polynomial's value, by Clenshaw's recursion. */
  at(coefficients: Float64Array, point: number): number {
    const x = (point - this.centre) / this.radius;
    let last = 0;
    let before = 0;
    for (let k = coefficients.length - 1; k > 0; k--) {
      const next = coefficients[k] + 2 * x * last - before;
      before = last;
      last = next;
    }
    return coefficients[0] + x * last - before;
  }
}
