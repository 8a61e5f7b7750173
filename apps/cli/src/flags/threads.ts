import type { Option } from 'commander';
import { flag } from './flag';
import { wholeNumber } from '@logvol/toolkit/internal';

export const threadsFlag = (): Option =>
  flag(
    '--threads <N>',
    'the most threads to use; short work takes one (default: one for each core)',
    wholeNumber,
  );

export const helpersFlag = (): Option =>
  flag('--queue <URL>', 'share long work with "logvol worker" processes, through redis://HOST:PORT');
