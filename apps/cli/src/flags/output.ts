import { Option } from 'commander';
import { flag } from './flag';

export const outputFlags = (contents: string): Option[] => [
  new Option('--json', 'print one JSON object'),
  flag('--output <FILE>', `write ${contents} as CSV; - is standard output`),
];
