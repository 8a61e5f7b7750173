import { describe } from 'vitest';
import { tarball } from './project.ts';
import { itIsTheRootPackage } from './root-package.ts';

describe('the packed root package', () => itIsTheRootPackage(() => tarball('logvol')));
