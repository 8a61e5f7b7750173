import { wholeNumber } from '@logvol/core/internal/options';
import type { Option } from 'commander';
import { under } from './described';
import { flag } from './flag';

/** The flags that share out long work. */
export const sharingFlags = (heading: string): Option[] =>
  under(heading, [
    flag(
      '--threads <N>',
      'the most threads to use; short work takes one (default: one for each core)',
      wholeNumber,
    ),
    flag('--queue <URL>', 'share long work with "logvol worker" processes, through redis://HOST:PORT'),
  ]);
