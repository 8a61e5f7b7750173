export { fitArma, type ArmaFit, type ArmaOptions } from './fit-arma';
export { fitVarma, type VarmaFit, type VarmaOptions } from './varma/fit-varma';
