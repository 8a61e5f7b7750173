import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** The published `@logvol/*` packages. */
export function packages(): Manifest[] {
  return readdirSync(join(root, 'packages'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => manifestOf(join(root, 'packages', name)));
}

/** The named packages and those of logvol's that they need, each after its needs. */
export function withNeeds(names: readonly string[]): string[] {
  const manifests = new Map(packages().map((manifest) => [manifest.name, manifest]));
  const ordered = new Set<string>();
  function visit(name: string): void {
    const manifest = manifests.get(name);
    if (!manifest || ordered.has(name)) return;
    Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).forEach(visit);
    ordered.add(name);
  }
  names.forEach(visit);
  return [...ordered];
}
