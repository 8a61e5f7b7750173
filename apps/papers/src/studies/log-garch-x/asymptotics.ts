import type { Density } from '@logvol/toolkit';

/**
 * The limiting law of √T (α̂ − α, β̂ − β), from that of an ARMA(1,1) with φ = α + β and θ = −β (Brockwell and Davis
 * 2006). With k = (1 + φθ) / (φ + θ)²:
 *
 *     var φ̂ = k (1 − φ²)(1 + φθ),    var θ̂ = k (1 − θ²)(1 + φθ),    cov = −k (1 − φ²)(1 − θ²)
 */
export function slopeLimits(
  alpha: number,
  beta: number,
): { alpha: number; beta: number; correlation: number } {
  const [phi, theta] = [alpha + beta, -beta];
  const k = (1 + phi * theta) / alpha ** 2;
  const varPhi = k * (1 - phi ** 2) * (1 + phi * theta);
  const varTheta = k * (1 - theta ** 2) * (1 + phi * theta);
  const covariance = -k * (1 - phi ** 2) * (1 - theta ** 2);
  const sdAlpha = Math.sqrt(varPhi + varTheta + 2 * covariance);
  const sdBeta = Math.sqrt(varTheta);
  return { alpha: sdAlpha, beta: sdBeta, correlation: -(covariance + varTheta) / (sdAlpha * sdBeta) };
}

/** The limiting standard deviation of √T (τ̂ − τ): ζ, with ζ² = Var(z² − ln z²). */
export function zeta(density: Density): number {
  const centre = 1 - density.meanLogSquare();
  return Math.sqrt(density.expect((z) => (z === 0 ? 0 : (z * z - 2 * Math.log(Math.abs(z)) - centre) ** 2)));
}
