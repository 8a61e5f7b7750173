// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { isSearchable, selectOptions } from './settings';
export { describeGeneral, type GeneralModel } from './general-model';
