import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { corePartViolations, importCycles } from '../import-cycles';
import { layerViolations } from '../layer-violations';
import { readWorkspace } from '../read-workspace';

let root: string;
const on = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '*']));
const peer = { peerDependencies: on('@logvol/core') };
const violations = () => layerViolations(readWorkspace(root));

function member(folder: string, manifest = {}, source = '') {
  mkdirSync(join(root, folder, 'src/deep'), { recursive: true });
  const name = `@logvol/${folder.split('/')[1]}`;
  writeFileSync(join(root, folder, 'package.json'), JSON.stringify({ name, ...manifest }));
  writeFileSync(join(root, folder, 'src/deep/file.ts'), `// import 'node:os';\n${source}`);
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'logvol-layers-'));
  member('packages/core', { exports: { '.': './index.js', './extra': './extra.js' } });
});
afterEach(() => rmSync(root, { recursive: true }));

describe('the layer check', () => {
  it('accepts lower layers, public entry points, bundled libraries, and Node in batch and apps', () => {
    const source = "import '@logvol/core/extra'; import '../other'; import 'bundled/part';";
    member('packages/arma', { ...peer, devDependencies: on('bundled') }, source);
    member('packages/batch', peer, "import 'node:worker_threads';");
    member('apps/cli', { dependencies: on('@logvol/batch') }, "import '@logvol/batch'; import 'node:fs';");
    expect(violations()).toEqual([]);
  });

  it.each([
    ["import { a } from '@logvol/loggarch';", 'is in layer 5, not below layer 4'],
    ["import type { A } from '@logvol/io';", 'is in layer 4, not below layer 4'],
    ["export * from '@logvol/report';", 'is in layer 8'],
    ["export * as all from '@logvol/report';", 'is in layer 8'],
    ["const a = await import('@logvol/toolkit');", 'is in layer 9'],
    ["import '@logvol/cli';", 'is not in any layer'],
    ["import '@logvol/core/src/errors';", 'is not a public entry point'],
    ["import '../../../core/src/errors';", 'leaves the package'],
    ["import '../../../arma-two/src';", 'leaves the package'],
    ["import '@logvol/optim';", 'is not declared'],
    ["import 'left-out';", 'is not declared'],
    ["import 'node:fs';", 'needs Node'],
    ["const fs = require('fs');", 'needs Node'],
    ['/// <reference types="node" />', 'needs Node'],
  ])('catches %s', (source, fault) => {
    member('packages/arma', peer, source);
    expect(violations()).toEqual([expect.stringMatching(`^packages/arma/src/deep/file.ts:2: .*${fault}`)]);
  });

  it.each([
    ['packages/optim', { dependencies: on('@logvol/core') }, 'is in layer 3'],
    ['packages/optim', { devDependencies: on('@logvol/arma') }, 'is in layer 4'],
    ['packages/arma', {}, 'must be a peer'],
    ['packages/arma', { ...peer, dependencies: on('@logvol/core') }, 'must be a peer'],
    ['packages/novel', {}, 'needs a layer'],
    ['packages/optim', { name: '@logvol/linalg' }, 'the name must be'],
  ])('catches the manifest of %s with %j', (folder, manifest, fault) => {
    member(folder, manifest);
    expect(violations()).toEqual([expect.stringMatching(`^${folder}/package.json: .*${fault}`)]);
  });

  it('holds apps to public entry points', () => {
    member('apps/cli', peer, "import '../../../../packages/core/src';");
    expect(violations()).toEqual([expect.stringContaining('leaves the package')]);
  });

  it('exits with 1 and names the fault', () => {
    member('packages/arma');
    const script = fileURLToPath(new URL('../check-layers.ts', import.meta.url));
    const run = spawnSync(process.execPath, ['--import', 'tsx', script, root], { encoding: 'utf8' });
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('must be a peer') });
  });
});

describe('the order of files', () => {
  function core(files) {
    for (const [name, text] of Object.entries(files)) {
      const path = join(root, 'packages/core/src', name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    return readWorkspace(root);
  }
  const chain = (...names) => names.map((name) => `packages/core/src/${name}`).join(' → ');

  it('accepts two ways to one file, and imports of earlier entry points', () => {
    const members = core({
      'model/a.ts': "import '../data/b'; import '../options/c';",
      'data/b.ts': "import '../options/c';",
      'options/c.ts': '',
    });
    expect([...importCycles(members), ...corePartViolations(members)]).toEqual([]);
  });

  it.each(["import type { A } from '../a';", "export * from '../a.ts';", "type A = import('../a').A;"])(
    'catches a cycle that is closed by %s',
    (source) => {
      const members = core({ 'a.ts': "import './b';", 'b/index.ts': source });
      expect(importCycles(members)).toEqual([`Import cycle: ${chain('a.ts', 'b/index.ts', 'a.ts')}`]);
    },
  );

  it('catches an entry point of core that reaches a later one by way of another file', () => {
    const members = core({ 'data/a.ts': "import '../b';", 'b.ts': "import type { C } from './model/c';" });
    expect(corePartViolations(members)).toEqual([
      expect.stringContaining(chain('data/a.ts', 'b.ts', 'model/c')),
    ]);
  });
});
