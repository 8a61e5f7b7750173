import { example } from '@logvol/toolkit';

/** A bundled example. It has a file of its own so that other runs do not load the data. */
export function exampleCsv(name: string): string {
  return example(name).csv;
}
