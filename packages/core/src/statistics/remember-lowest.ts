type Evaluate = (
  theta: Float64Array,
  gradient?: Float64Array,
  hessian?: Float64Array,
  ceiling?: number,
) => number;

/** Keeps an objective's lowest point with its derivatives, since the covariance asks for them again after the search. */
export function rememberLowest(evaluate: Evaluate): Evaluate {
  let lowest: { value: number; theta: number[]; gradient: number[]; hessian: number[] } | null = null;
  return (theta, gradient, hessian, ceiling = Infinity) => {
    if (lowest?.theta.every((value, a) => value === theta[a])) {
      gradient?.set(lowest.gradient);
      hessian?.set(lowest.hessian);
      return lowest.value;
    }
    const value = evaluate(theta, gradient, hessian, ceiling);
    // The last step of a search may gain less than rounding.
    if (
      gradient &&
      hessian &&
      value <= ceiling &&
      value - 1e-12 * Math.abs(value) <= (lowest?.value ?? Infinity)
    ) {
      lowest = { value, theta: copy(theta), gradient: copy(gradient), hessian: copy(hessian) };
    }
    return value;
  };
}

/** A plain array, since a typed one of over eight numbers is far slower to allocate. */
function copy(values: Float64Array): number[] {
  const copied: number[] = [];
  for (let i = 0; i < values.length; i++) copied.push(values[i]);
  return copied;
}
