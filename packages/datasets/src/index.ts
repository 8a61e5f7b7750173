export { example, exampleNames, type Example } from './example';
export { exampleReturns } from './exampleReturns';
