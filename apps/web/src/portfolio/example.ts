import type { PositionCells } from '@logvol/toolkit/internal';

export const EXAMPLE_FILE = 'simulated-prices.csv';

/** A book in euros, with a hedge and a position in dollars. */
export const EXAMPLE_ROWS: readonly PositionCells[] = [
  { name: 'Banks', value: '400000', group: 'Equities' },
  { name: 'Utilities', value: '350000', group: 'Equities' },
  { name: 'Software', quantity: '2000', fx: '1/USD', group: 'Equities' },
  { name: 'Index', quantity: '-10', multiplier: '10', group: 'Hedges' },
  { name: 'Oil', quantity: '3000', fx: '1/USD', group: 'Energy' },
];
