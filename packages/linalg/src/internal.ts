// Loops over arrays, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { dot, productsOfFour } from './dot';
export { impulseResponse } from './impulse-response';
export { invertFree } from './invert-free';
export {
  addMultiple,
  countPresent,
  largestDistance,
  meanPresent,
  multiply,
  present,
  strays,
  subtract,
  sumPresent,
  total,
  wherePresent,
} from './loops';
export {
  addProduct,
  crossProducts,
  maskedDot,
  setCombination,
  setProduct,
  weightedProducts,
} from './columns';
