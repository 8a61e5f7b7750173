/** Σ a_t b_{t−lag}. Four partial sums let the processor overlap the additions. */
export function dot(a: Float64Array, b: Float64Array, lag = 0): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let t = lag;
  for (; t + 3 < a.length; t += 4) {
    const s = t - lag;
    first += a[t] * b[s];
    second += a[t + 1] * b[s + 1];
    third += a[t + 2] * b[s + 2];
    fourth += a[t + 3] * b[s + 3];
  }
  for (; t < a.length; t++) first += a[t] * b[t - lag];
  return first + second + (third + fourth);
}

/** All products of four columns in one pass, which reads each value once. First-order models have four scores. */
export function productsOfFour(
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
  sums: Float64Array,
): Float64Array {
  let aa = 0, ab = 0, ac = 0, ad = 0, bb = 0, bc = 0, bd = 0, cc = 0, cd = 0, dd = 0; // prettier-ignore
  for (let t = 0; t < a.length; t++) {
    const w = a[t], x = b[t], y = c[t], z = d[t]; // prettier-ignore
    aa += w * w;
    ab += w * x;
    ac += w * y;
    ad += w * z;
    bb += x * x;
    bc += x * y;
    bd += x * z;
    cc += y * y;
    cd += y * z;
    dd += z * z;
  }
  sums.set([aa, ab, ac, ad, ab, bb, bc, bd, ac, bc, cc, cd, ad, bd, cd, dd]);
  return sums;
}
