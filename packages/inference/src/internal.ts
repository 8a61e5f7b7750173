// What logvol's own packages share. It is no part of the public interface, and may change in any release.

export { testOptions } from './specification/test-fit';
