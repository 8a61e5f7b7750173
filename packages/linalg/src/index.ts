export { cholesky, choleskyLogDeterminant, choleskySolve } from './cholesky';
export { spectralRadius, symmetricEigen, type SymmetricEigen } from './eigenvalues';
export type { Complex } from './francis-qr';
export { invertSymmetric } from './invert-symmetric';
export { firstDependent, leastSquares, type LeastSquares } from './least-squares';
export { dominantRoot, polynomialRoots } from './polynomial-roots';
export type { Dependence } from './qr';
