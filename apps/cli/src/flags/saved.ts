import type { Option } from 'commander';
import { flag } from './flag';

export const loadFlags = (): Option[] => [
  flag(
    '--load <FILE>',
    'take a saved model in place of a fit, and carry it on over the observations after its last date',
  ),
];

export const saveFlags = (): Option[] => [
  flag('--save <FILE>', 'write the model and its state as JSON, for --load'),
];
