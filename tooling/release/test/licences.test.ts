import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { manifestOf, packages, root, withNeeds } from '../manifest.ts';
import { licencesOf, spdxNames } from '../notices.ts';

const folderOf = (name) => (name === 'logvol' ? root : join(root, 'packages', basename(name)));

/** The licences of what installing a package brings. An optional peer is not brought. */
function brought(name) {
  const ours = name === 'logvol' ? [name, ...packages().map(({ name }) => name)] : withNeeds([name]);
  const libraries = ours.map(folderOf).flatMap((folder) =>
    Object.keys(manifestOf(folder).dependencies ?? {})
      .filter((library) => !library.startsWith('@logvol/'))
      .map((library) => realpathSync(join(folder, 'node_modules', library, 'package.json'))),
  );
  return [
    ...new Set([
      ...ours.flatMap((one) => spdxNames(manifestOf(folderOf(one)).license)),
      ...licencesOf(libraries),
    ]),
  ];
}

it.each(['logvol', ...packages().map(({ name }) => name)])(
  'the license field of %s covers what installing it brings',
  (name) => {
    const declared = spdxNames(manifestOf(folderOf(name)).license);
    expect(brought(name).filter((licence) => !declared.includes(licence))).toEqual([]);
  },
);

it('follows the packages, their peers and the dependencies of libraries', () => {
  expect(brought('@logvol/toolkit')).toContain('GPL-2.0-or-later');
  expect(brought('@logvol/report')).toContain('ISC');
  // Plot needs d3, which needs delaunator, which needs robust-predicates.
  expect(brought('@logvol/report')).toContain('Unlicense');
});
