import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { onStandardError, runTool } from '../bootstrap/run.js';
import { root, withNeeds } from './manifest.ts';

/** The types of one published package. */
export interface Bundle {
  readonly dist: string;
  /** The source of each entry point, from `packages/` and without its extension, by its name in `dist`. */
  readonly entries: Readonly<Record<string, string>>;
  /** Whether it holds the types of logvol's other packages, in place of importing them. */
  readonly whole?: boolean;
}

const packages = join(root, 'packages');
export const packageNames: string[] = readdirSync(packages).filter((name) =>
  existsSync(join(packages, name, 'package.json')),
);

/** Where the root's tsconfig finds each `@logvol` entry point, for a project in another folder. */
function workspacePaths(): Record<string, string[]> {
  const { compilerOptions } = JSON.parse(readFileSync(join(root, 'tsconfig.json'), 'utf8')) as {
    compilerOptions: { paths: Record<string, string[]> };
  };
  return Object.fromEntries(
    Object.entries(compilerOptions.paths)
      .filter(([name]) => name.startsWith('@logvol/'))
      .map(([name, sources]) => [name, sources.map((source) => join(root, source))]),
  );
}

/**
 * Writes a declaration file for each source file of the packages, and leaves the checking to `npm run typecheck`. Each
 * package is a project of its own, since in a shared one the compiler would name an inferred type by a higher package
 * that re-exports it.
 */
function emit(outDir: string): void {
  const paths = workspacePaths();
  const projectOf = (name: string): string => join(outDir, `${name.replace('@logvol/', '')}.json`);
  for (const name of packageNames) {
    const src = join(packages, name, 'src');
    const project = {
      extends: join(packages, name, 'tsconfig.json'),
      compilerOptions: {
        composite: true,
        emitDeclarationOnly: true,
        noCheck: true,
        rootDir: src,
        outDir: join(outDir, name, 'src'),
        typeRoots: [join(root, 'node_modules/@types')],
        paths,
      },
      references: withNeeds([`@logvol/${name}`])
        .slice(0, -1)
        .map((need) => ({ path: projectOf(need) })),
    };
    writeFileSync(projectOf(name), JSON.stringify(project));
  }
  if (runTool('typescript-native', ['--build', ...packageNames.map(projectOf)], onStandardError) !== 0)
    throw new Error('The types have faults, which are shown above.');
}

async function write({ dist, entries, whole }: Bundle, emitted: string): Promise<void> {
  const sourceOf = (specifier: string): string => {
    const [, name, entry = 'index', part] = specifier.split('/');
    return join(emitted, name, 'src', part === undefined ? `${entry}.d.ts` : `${part}/index.d.ts`);
  };
  const build = await rollup({
    input: Object.fromEntries(
      Object.entries(entries).map(([name, source]) => [name, join(emitted, `${source}.d.ts`)]),
    ),
    external: (id) => /^[@a-z]/.test(id) && !id.startsWith(emitted) && !(whole && id.startsWith('@logvol/')),
    plugins: [
      { name: 'workspace', resolveId: (id) => (id.startsWith('@logvol/') ? sourceOf(id) : null) },
      dts(),
    ],
    onwarn: ({ code, message }) => {
      if (code === 'UNRESOLVED_IMPORT') throw new Error(message);
    },
  });
  const { output } = await build.generate({
    entryFileNames: '[name].d.ts',
    chunkFileNames: 'types-[hash].d.ts',
  });
  for (const { fileName, code } of output.filter((file) => file.type === 'chunk')) {
    const file = join(dist, fileName);
    // Types first, as in the API record: api-extractor numbers equal names in the order of the exports.
    const text = code.replace(/^(export \{[^}]*\};)\n(export type \{[^}]*\};)/m, '$2\n$1');
    writeFileSync(file, text);
    writeFileSync(
      file.replace(/ts$/, 'cts'),
      text.replace(/((?:from|import) '\.\.?\/[^']+)\.js'/g, "$1.cjs'"),
    );
  }
}

/** Compiles all the packages in one run, and writes each bundle's types beside its code, for `import` and for `require`. */
export async function writeDeclarations(bundles: readonly Bundle[]): Promise<void> {
  const emitted = mkdtempSync(join(tmpdir(), 'logvol-types-'));
  try {
    emit(emitted);
    for (const bundle of bundles) await write(bundle, emitted);
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
