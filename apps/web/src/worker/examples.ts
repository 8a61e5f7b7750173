// Behind an import of its own, so that the first load holds none of the real example data.
export { example } from '@logvol/toolkit';
