import { studentT } from '@logvol/distributions';

/**
 * The log-density of n innovations of variance 1 is `peak` − ½ ln det R − ½ `decay`(m), with m = zᵀ R⁻¹ z. Without ν it
 * is the normal one. `peak` leaves out the normal's −n/2 ln 2π.
 *
 *     peak = ln Γ((ν + n) / 2) − ln Γ(ν / 2) − n/2 ln((ν − 2) / 2),   decay = (ν + n) ln(1 + m / (ν − 2))
 */
export class JointDensity {
  readonly peak: number = 0;

  constructor(
    private readonly n: number,
    private readonly nu: number | undefined,
  ) {
    if (nu === undefined) return;
    // The ratio of the two Γ is a product of n ratios, each of which is in the peak of one t density.
    for (let k = 0; k < n; k++) {
      this.peak +=
        studentT.at({ nu: nu + k }).logPdf(0) + Math.log((2 * Math.PI * (nu + k - 2)) / (nu - 2)) / 2;
    }
  }

  decay(m: number): number {
    const { n, nu } = this;
    return nu === undefined ? m : (nu + n) * Math.log1p(m / (nu - 2));
  }

  /** κ = ∂decay / ∂m, by which the t discounts an outlying observation. */
  weight(m: number): number {
    const { n, nu } = this;
    return nu === undefined ? 1 : (nu + n) / (nu - 2 + m);
  }
}
