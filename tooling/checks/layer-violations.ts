import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { CORE, LAYERS, NODE_PACKAGE } from './layers';
import type { Import, Manifest, Member } from './read-workspace';

/** An app stands above every package. */
function layerOf({ isApp, manifest }: Member): number {
  return isApp ? Infinity : (LAYERS.get(manifest.name) ?? Infinity);
}

/** An app bundles what it uses, so its development dependencies count too. */
function declared({ isApp, manifest }: Member): string[] {
  const { dependencies, peerDependencies, optionalDependencies, devDependencies } = manifest;
  return Object.keys({
    ...dependencies,
    ...peerDependencies,
    ...optionalDependencies,
    ...(isApp && devDependencies),
  });
}

function layerFault(member: Member, target: string): string | null {
  if (target !== 'logvol' && !target.startsWith('@logvol/')) return null;
  const layer = LAYERS.get(target);
  if (layer === undefined) return `${target} is not in any layer`;
  return layer < layerOf(member)
    ? null
    : `${target} is in layer ${layer}, not below layer ${layerOf(member)}`;
}

function manifestFaults(member: Member): (string | null)[] {
  const { name, dependencies, optionalDependencies, peerDependencies, devDependencies } = member.manifest;
  const targets = new Set([...declared(member), ...Object.keys(devDependencies ?? {})]);
  const faults = [...targets].map((target) => layerFault(member, target));
  if (member.isApp) return faults;

  const expected = `@logvol/${posix.basename(member.folder)}`;
  if (name !== expected) faults.push(`the name must be ${expected}`);
  if (!LAYERS.has(name)) faults.push(`${name} needs a layer in tooling/checks/layers.ts`);
  else if (layerOf(member) > (LAYERS.get(CORE) ?? Infinity)) {
    const ownCopy = CORE in { ...dependencies, ...optionalDependencies };
    if (ownCopy || !peerDependencies?.[CORE])
      faults.push(`${CORE} must be a peer dependency, not a plain one`);
  }
  return faults;
}

function isEntryPoint(manifest: Manifest | undefined, subpath: string): boolean {
  const exports = typeof manifest?.exports === 'object' ? manifest.exports : {};
  return subpath === '.' || Boolean(exports[subpath] ?? exports[subpath.replace(/[^/]+$/, '*')]);
}

function importFault(member: Member, { file, specifier }: Import, members: readonly Member[]): string | null {
  if (specifier.startsWith('.') || specifier.startsWith('/')) {
    const target = specifier.startsWith('/') ? specifier : posix.join(posix.dirname(file), specifier);
    return `${target}/`.startsWith(`${member.folder}/`) ? null : `${specifier} leaves the package`;
  }
  if (specifier.startsWith('node:') || isBuiltin(specifier)) {
    const allowed = member.isApp || member.manifest.name === NODE_PACKAGE;
    return allowed ? null : `${specifier} needs Node, which only ${NODE_PACKAGE} may use`;
  }
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const wrongLayer = layerFault(member, name);
  if (wrongLayer) return wrongLayer;
  if (LAYERS.has(name)) {
    const target = members.find(({ manifest }) => manifest.name === name)?.manifest;
    if (!isEntryPoint(target, `.${specifier.slice(name.length)}`))
      return `${specifier} is not a public entry point`;
    return declared(member).includes(name) ? null : `${name} is not declared as a dependency`;
  }
  // A library that is bundled at build time is a development dependency.
  const bundled = name in (member.manifest.devDependencies ?? {});
  return bundled || declared(member).includes(name) ? null : `${name} is not declared as a dependency`;
}

/** One line for each breach of the layering, in the manifests and in the sources' imports. */
export function layerViolations(members: readonly Member[]): string[] {
  return members.flatMap((member) => [
    ...manifestFaults(member).flatMap((fault) => (fault ? [`${member.folder}/package.json: ${fault}`] : [])),
    ...member.imports.flatMap((entry) => {
      const fault = importFault(member, entry, members);
      return fault ? [`${entry.file}:${entry.line}: ${fault}`] : [];
    }),
  ]);
}
