import { invalidOption, type Words } from '@logvol/core/internal/options';

export function refuse(fault: Words): never {
  throw invalidOption('parameterUncertainty', fault);
}
