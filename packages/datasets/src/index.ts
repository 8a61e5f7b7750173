export { downloadEcb } from './download/download-ecb';
export { downloadEnerginet } from './download/download-energinet';
export type * from './download/types';
export { example, exampleNames } from './example';
export { exampleReturns } from './example-returns';
export type { Example } from './example-type';
export { simulatedBars } from './simulated-bars';
