import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { CORE, FLOORS, NODE_PACKAGE } from './floors';
import type { Import, Manifest, Member } from './read-workspace';

/** An app stands above every package. */
function floorOf({ isApp, manifest }: Member): number {
  return isApp ? Infinity : (FLOORS.get(manifest.name) ?? Infinity);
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

function floorFault(member: Member, target: string): string | null {
  if (target !== 'logvol' && !target.startsWith('@logvol/')) return null;
  const floor = FLOORS.get(target);
  if (floor === undefined) return `${target} is not on any floor`;
  return floor < floorOf(member)
    ? null
    : `${target} is on floor ${floor}, not below floor ${floorOf(member)}`;
}

function manifestFaults(member: Member): (string | null)[] {
  const { name, dependencies, optionalDependencies, peerDependencies, devDependencies } = member.manifest;
  const targets = new Set([...declared(member), ...Object.keys(devDependencies ?? {})]);
  const faults = [...targets].map((target) => floorFault(member, target));
  if (member.isApp) return faults;

  const expected = `@logvol/${posix.basename(member.folder)}`;
  if (name !== expected) faults.push(`the name must be ${expected}`);
  if (!FLOORS.has(name)) faults.push(`${name} needs a floor in tooling/checks/floors.ts`);
  else if (floorOf(member) > (FLOORS.get(CORE) ?? Infinity)) {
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
  const wrongFloor = floorFault(member, name);
  if (wrongFloor) return wrongFloor;
  if (FLOORS.has(name)) {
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
export function floorViolations(members: readonly Member[]): string[] {
  return members.flatMap((member) => [
    ...manifestFaults(member).flatMap((fault) => (fault ? [`${member.folder}/package.json: ${fault}`] : [])),
    ...member.imports.flatMap((entry) => {
      const fault = importFault(member, entry, members);
      return fault ? [`${entry.file}:${entry.line}: ${fault}`] : [];
    }),
  ]);
}
