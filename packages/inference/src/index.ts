export { ljungBox } from '@logvol/core';
export { acf, type Correlogram, type LagOptions } from './acf';
export { archLm } from './archLm';
export { diagnostics, type Diagnostics } from './diagnostics';
export { jarqueBera } from './jarqueBera';
export { pacf } from './pacf';
export { signBias, type SignBias } from './signBias';
