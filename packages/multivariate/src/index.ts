export type * from './types';
export type * from './forecast/types';
export { equationDesigns } from './equation-designs';
export { resumeMultivariate } from './fit';
export { multivariate } from './multivariate';
export { forecastMultivariate } from './forecast/forecast-multivariate';
