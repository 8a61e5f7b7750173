// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { equationDesigns } from './system/equation-designs';
export { resumeMultivariate } from './fit/fit';
