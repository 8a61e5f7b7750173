// Models from definitions, and their fits, for logvol's own packages. Like all of `/internal`, it may change in any release.

export { combination } from './combination';
export { createModel } from './create-model';
export { NO_ESTIMATE } from './members';
export { estimatorFactory, modelFactory } from './define-model';
export { likelihoodProblem, type PathLikelihood, type VarianceSearch } from './estimate-ml';
export { estimationWarnings, showsClustering } from './fit-warnings';
export { fitOfEstimate, resumeFit } from './fit';
export { specify, type DirectEquation } from './specify';
export { LiveFit } from './live-fit';
