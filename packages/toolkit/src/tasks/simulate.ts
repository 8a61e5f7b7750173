import { option } from '@logvol/core/internal/options';

const group = 'Simulation';

export const simulationOptions = {
  length: option.integer({
    group,
    label: 'Observations',
    help: 'the number of returns',
    placeholder: 'N',
    implied: '1000',
  }),
  seed: option.integer({
    group,
    label: 'Seed',
    help: 'the same seed gives the same returns',
    placeholder: 'NUMBER',
    default: 1,
  }),
  zeroShare: option.number({
    group,
    label: 'Share of zeros',
    help: 'the chance that a return is seen as 0',
    placeholder: 'SHARE',
    default: 0,
  }),
};
