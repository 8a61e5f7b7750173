import { Option } from 'commander';
import { flag } from './flag';

export const jsonFlag = (): Option => new Option('--json', 'print one JSON object');

export const outputFlags = (contents: string): Option[] => [
  jsonFlag(),
  flag('--output <FILE>', `write ${contents} as CSV; - is standard output`),
];
