import { delimiter } from 'node:path';
import { describe, expect, it } from 'vitest';
import { itTakesThePlugin } from './plugin.ts';
import { Project, tarball } from './project.ts';
import { itIsTheRootPackage } from './root-package.ts';

const nodes = (process.env.LOGVOL_TEST_NODES ?? '').split(delimiter).filter(Boolean);

describe('the packed root package', () => {
  const project = new Project('typescript');
  itIsTheRootPackage(() => tarball('logvol'), project, nodes);
  itTakesThePlugin(project);

  it.skipIf(nodes.length === 0 && !process.env.LOGVOL_REQUIRE_ALL)(
    'is tried on other versions of Node (needs their paths in LOGVOL_TEST_NODES)',
    () => expect(nodes).not.toEqual([]),
  );
});
