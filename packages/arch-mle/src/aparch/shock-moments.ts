import type { ShockLaw } from '@logvol/core';
import { isSymmetric } from '@logvol/core/internal/process';

/** κ(gamma) = E (|z| − gamma z)^power, which is Infinity where the tails are too heavy for that power. */
export function shockMoment(law: ShockLaw, power: number): (gamma: number) => number {
  const whole = law.absoluteMoment(power);
  if (whole === Infinity) return () => Infinity;
  const falls = isSymmetric(law) ? whole / 2 : law.expect((z) => (z < 0 ? (-z) ** power : 0));
  return (gamma) => (1 - gamma) ** power * (whole - falls) + (1 + gamma) ** power * falls;
}
