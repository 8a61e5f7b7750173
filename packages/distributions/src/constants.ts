export const EULER_GAMMA = 0.5772156649015329;
export const NORMAL_LOG_PEAK = -0.5 * Math.log(2 * Math.PI);
/** The scale that gives the Gumbel distribution variance 1. */
export const GUMBEL_SCALE = Math.sqrt(6) / Math.PI;
