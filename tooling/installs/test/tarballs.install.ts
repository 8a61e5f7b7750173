import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { describe, expect, it } from 'vitest';
import { type Manifest, manifestOf, packages, root } from '../../release/manifest.ts';
import { Project, tarball } from './project.ts';

const { version } = manifestOf(root);
const project = new Project();

describe.each(['logvol', ...packages().map(({ name }) => name)])('the tarball of %s', (name) => {
  const packed = (path: string) => project.run('tar', '-xzOf', tarball(name), `package/${path}`);

  it('passes publint', async () => {
    const pack = { tarball: new Uint8Array(readFileSync(tarball(name))).buffer };
    expect((await publint({ pack, level: 'warning' })).messages).toEqual([]);
  });

  it('passes attw', async () => {
    const result = await checkPackage(
      createPackageFromTarballData(new Uint8Array(readFileSync(tarball(name)))),
    );
    expect(result).toMatchObject({ types: { kind: 'included' }, problems: [] });
  });

  it('holds its licence and changelog, and asks for its own version of the other packages', async () => {
    expect(await packed('LICENSE')).toContain('Permission is hereby granted');
    expect(await packed('CHANGELOG.md')).toContain(`## ${version}`);
    const manifest: Manifest = JSON.parse(await packed('package.json'));
    const ranges = Object.entries({ ...manifest.dependencies, ...manifest.peerDependencies });
    expect(manifest.version).toBe(version);
    expect(ranges.filter(([other, range]) => other.startsWith('@logvol/') && range !== version)).toEqual([]);
  });
});
