export { chiSquaredTail } from './chiSquaredTail';
export type { Density, DensityFamily, Random } from './contracts';
export { createRandom } from './createRandom';
export { ged } from './ged';
export { normal } from './normal';
export { normalQuantile } from './normalQuantile';
export { normalTail } from './normalTail';
export { studentT } from './studentT';
export { studentTail } from './studentTail';
