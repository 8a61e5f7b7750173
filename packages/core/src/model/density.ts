import { ged, normal, skewT, studentT, type DensityFamily } from '@logvol/distributions';
import { check } from '../options';

const FAMILIES = { normal, t: studentT, ged, 'skew-t': skewT };

/** The law of the shocks: a built-in one by name, or the user's own. */
export type DensityOption = keyof typeof FAMILIES | DensityFamily;

export function densityCheck(value: unknown, option: string): DensityOption {
  return typeof value === 'object'
    ? check.objectWith<DensityFamily>('a family of densities', 'at')(value, option)
    : check.oneOf(...(Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]))(value, option);
}

export function densityFamily(option: DensityOption): DensityFamily {
  return typeof option === 'string' ? FAMILIES[option] : option;
}
