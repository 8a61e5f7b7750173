import { LogvolError } from '@logvol/core';
import fc from 'fast-check';
import { readTable } from '../src';

/** A file's cells, by the names of their columns. */
export async function cellsOf(bytes, options = {}) {
  const table = await readTable(bytes, options);
  const column = (c) => Array.from({ length: table.rows }, (_, row) => table.cell(row, c));
  return Object.fromEntries(table.columns.map((name, c) => [name, column(c)]));
}

/** What comes of changing one byte of a file, in many places: `read`, `coded`, or the text of any other error. */
export async function damageOutcomes(bytes, numRuns = 60) {
  const outcomes = new Set();
  const places = fc.noBias(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)));
  for (const [at, value] of fc.sample(places, { numRuns, seed: 1 })) {
    const failure = (error) => (error instanceof LogvolError ? 'coded' : String(error));
    outcomes.add(await cellsOf(Uint8Array.from(bytes).with(at, value)).then(() => 'read', failure));
  }
  return [...outcomes].sort();
}
