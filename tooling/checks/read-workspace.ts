import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

type Dependencies = Record<string, string>;

export interface Manifest {
  name: string;
  exports?: string | Record<string, unknown>;
  dependencies?: Dependencies;
  peerDependencies?: Dependencies;
  optionalDependencies?: Dependencies;
  devDependencies?: Dependencies;
}

export interface Import {
  file: string;
  line: number;
  specifier: string;
}

/** A package or an app. Paths are relative to the root of the workspace. */
export interface Member {
  folder: string;
  isApp: boolean;
  manifest: Manifest;
  imports: Import[];
}

function importsOf(root: string, file: string): Import[] {
  const text = readFileSync(join(root, file), 'utf8');
  const { importedFiles, referencedFiles, typeReferenceDirectives } = ts.preProcessFile(text, true, true);
  // preProcessFile passes over `export * as name from`, so those come from the syntax tree.
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const namespaces = source.statements.filter(ts.isExportDeclaration).flatMap(({ moduleSpecifier: from }) => {
    if (!from || !ts.isStringLiteral(from)) return [];
    const known = importedFiles.some(({ fileName }) => fileName === from.text);
    return known ? [] : [{ fileName: from.text, pos: from.getStart(source) }];
  });
  const nodeTypes = typeReferenceDirectives.filter(({ fileName }) => fileName === 'node');
  return [
    ...importedFiles,
    ...namespaces,
    ...referencedFiles.map(({ fileName, pos }) => ({ fileName: `./${fileName}`, pos })),
    ...nodeTypes.map(({ pos }) => ({ fileName: 'node:*', pos })),
  ].map(({ fileName, pos }) => ({ file, line: text.slice(0, pos).split('\n').length, specifier: fileName }));
}

function sourcesIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? sourcesIn(root, path) : /\.[cm]?[jt]sx?$/.test(path) ? [path] : [];
  });
}

export function readWorkspace(root: string): Member[] {
  return ['packages', 'apps']
    .filter((group) => existsSync(join(root, group)))
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .map((folder) => ({
      folder,
      isApp: folder.startsWith('apps/'),
      manifest: JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8')) as Manifest,
      imports: sourcesIn(root, `${folder}/src`).flatMap((file) => importsOf(root, file)),
    }));
}
