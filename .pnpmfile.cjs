const isOurs = (name) => name.startsWith('@logvol/');

/**
 * The packages use each other's `/internal`, which any release may change, so a packed one asks for its own version
 * of the others. The workspace keeps ranges, because Changesets makes a major release of any change to an exact peer.
 */
function beforePacking(manifest) {
  for (const ranges of [manifest.dependencies ?? {}, manifest.peerDependencies ?? {}]) {
    for (const name of Object.keys(ranges).filter(isOurs)) ranges[name] = manifest.version;
  }
  return manifest;
}

module.exports = { hooks: { beforePacking } };
