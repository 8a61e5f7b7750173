import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** The file that defines an export, and its name there. */
type Origin = readonly [file: string, name: string];

/** `a, b as c, type D` is `[['a', 'a'], ['b', 'c']]`. */
function bindings(list: string): [string, string][] {
  return list
    .split(',')
    .map((item) => item.trim().split(/\s+/))
    .filter(([first]) => first !== '' && first !== 'type')
    .map(([name, , alias = name]) => [name, alias]);
}

/**
 * Makes each import from a workspace package name the file that defines it. esbuild puts in a chunk all the used
 * code that the chunk can reach, and a package's index reaches everything, so without this no chunk would be lazy.
 * An import that cannot be traced is left as it is.
 */
export function skipBarrels(packages: string): Plugin {
  const known = new Map<string, Map<string, Origin>>();

  function originsOf(specifier: string): Map<string, Origin> {
    let origins = known.get(specifier);
    if (origins) return origins;
    known.set(specifier, (origins = new Map()));
    const [, name, entry = 'index', part] = specifier.split('/');
    const index = resolve(packages, name, part === undefined ? `src/${entry}.ts` : `src/${part}/index.ts`);
    for (const [, list, from] of readFileSync(index, 'utf8').matchAll(
      /^export (?:\*|\{([^}]*)\}) from '(.+)';/gm,
    )) {
      const inner = from.startsWith('@logvol/') ? originsOf(from) : undefined;
      if (list === undefined) inner?.forEach((origin, name) => origins.set(name, origin));
      for (const [name, alias] of bindings(list ?? '')) {
        const origin = from.startsWith('.')
          ? ([resolve(dirname(index), from), name] as const)
          : inner?.get(name);
        if (origin) origins.set(alias, origin);
      }
    }
    return origins;
  }

  function rewrite(statement: string, list: string, specifier: string): string {
    const imports: string[] = [];
    for (const [name, alias] of bindings(list)) {
      const origin = originsOf(specifier).get(name);
      if (!origin) return statement;
      imports.push(`import { ${origin[1]} as ${alias} } from ${JSON.stringify(origin[0])};`);
    }
    return imports.join(' ');
  }

  return {
    name: 'skip-barrels',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(
          /^import \{([^}]*)\} from '(@logvol\/[\w/-]+)';/gm,
          rewrite,
        ),
        loader: 'ts',
      }));
    },
  };
}
