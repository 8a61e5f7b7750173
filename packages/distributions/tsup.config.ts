import { library } from '../../tooling/config/tsup';

export default library({
  // As separate packages, the special functions are hundreds of small files that load slowly.
  noExternal: [/^@stdlib\//],
  esbuildOptions(options) {
    options.mainFields = ['main'];
    // THIRD-PARTY-NOTICES.md holds these once, in place of a header for each bundled file.
    options.legalComments = 'none';
  },
  banner: {
    js: '/*! Includes parts of stdlib (Apache-2.0). See THIRD-PARTY-NOTICES.md in @logvol/distributions. */',
  },
});
