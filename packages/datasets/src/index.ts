export { downloadEcb } from './download/download-ecb';
export { downloadEnerginet } from './download/download-energinet';
export type * from './download/types';
export { example, exampleNames, type Example } from './example';
export { exampleReturns } from './example-returns';
