/** A function of two variables at one point: its value and then the derivatives ∂₁, ∂₂, ∂₁₁, ∂₁₂ and ∂₂₂. */
export type Jet = readonly number[];

/** f ∘ x, given f, f′ and f″ at the value of x. */
function compose(x: Jet, f: number, f1: number, f2: number): Jet {
  return [
    f,
    f1 * x[1],
    f1 * x[2],
    f1 * x[3] + f2 * x[1] * x[1],
    f1 * x[4] + f2 * x[1] * x[2],
    f1 * x[5] + f2 * x[2] * x[2],
  ];
}

/** constant + factor · x. */
export function affine(constant: number, factor: number, x: Jet): Jet {
  return compose(x, constant + factor * x[0], factor, 0);
}

export function plus(x: Jet, y: Jet): Jet {
  return x.map((value, i) => value + y[i]);
}

export function times(x: Jet, y: Jet): Jet {
  return [
    x[0] * y[0],
    x[1] * y[0] + x[0] * y[1],
    x[2] * y[0] + x[0] * y[2],
    x[3] * y[0] + 2 * x[1] * y[1] + x[0] * y[3],
    x[4] * y[0] + x[1] * y[2] + x[2] * y[1] + x[0] * y[4],
    x[5] * y[0] + 2 * x[2] * y[2] + x[0] * y[5],
  ];
}

export function power(x: Jet, c: number): Jet {
  const value = x[0] ** c;
  return compose(x, value, (c * value) / x[0], (c * (c - 1) * value) / (x[0] * x[0]));
}

export function exp(x: Jet): Jet {
  const value = Math.exp(x[0]);
  return compose(x, value, value, value);
}

export function log(x: Jet): Jet {
  return compose(x, Math.log(x[0]), 1 / x[0], -1 / (x[0] * x[0]));
}
