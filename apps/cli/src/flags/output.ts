import { oneOf } from '@logvol/core/internal/options';
import { Option } from 'commander';
import { flag } from './flag';

export const jsonFlag = (): Option => new Option('--json', 'print one JSON object');

export const outputFlags = (contents: string): Option[] => [
  jsonFlag(),
  flag('--output <FILE>', `write ${contents} as CSV; - is standard output`),
];

export const tableFlag = (): Option =>
  flag(
    '--table <FORMAT>',
    'print a table for a paper in place of the text: latex or markdown',
    oneOf('latex', 'markdown'),
  );

export const reportFlag = (): Option =>
  flag('--report <FILE>', 'write the result with its charts as one HTML page that opens offline');
