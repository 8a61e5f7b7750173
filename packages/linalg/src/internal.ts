// Loops over arrays, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { dot } from './dot';
export { impulseResponse } from './impulse-response';
export { congruent, eliminate, freeDirections, pinned } from './eliminate';
export { invertFree, type Held } from './invert-free';
export {
  countPresent,
  divide,
  largestDistance,
  meanPresent,
  missingRows,
  multiply,
  present,
  squares,
  strays,
  subtract,
  sumPresent,
  total,
  wherePresent,
} from './loops';
export { addMultiple, addProduct, maskedDot, setBySign, setCombination, setProduct } from './columns';
export { carryBack, carryColumn, carryColumns, type Carries } from './carry';
export { crossProducts } from './products';
export { borrow, withScratch } from './simd/scratch';
export { submatrix } from './submatrix';
