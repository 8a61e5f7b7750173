import { ged, normal, skewT, studentT, type Density, type DensityFamily } from '@logvol/distributions';
import { option } from '../options/describe';
import { check } from '../options/check';

const FAMILIES = { normal, t: studentT, ged, 'skew-t': skewT };

/** The innovation distribution: a built-in one by name, or the user's own. */
export type DensityOption = keyof typeof FAMILIES | DensityFamily;

export const densityOption = option.orCode(
  option.choice(
    { normal: 'Normal', t: 'Student t', ged: 'GED', 'skew-t': 'Skewed t' },
    {
      group: 'Model',
      label: 'Distribution',
      help: 'the innovation distribution',
      placeholder: 'NAME',
      default: 'normal',
    },
  ),
  check.objectWith<DensityFamily>('a family of densities', 'at'),
);

export function densityFamily(option: DensityOption): DensityFamily {
  return typeof option === 'string' ? FAMILIES[option] : option;
}

export const isSymmetric = ({ id }: Pick<Density, 'id'>): boolean => ['normal', 't', 'ged'].includes(id);
