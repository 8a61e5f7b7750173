import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import type { Files } from './record';

const entryOf = (folder: string): string => join(folder, 'dist/index.d.ts');
const reportName = (folder: string): string => `${basename(folder)}.api.md`;

/**
 * api-extractor only names what comes from another package, and `/internal` has no report. Read from a copy, an
 * internal type counts as local, so the report of a public signature that uses it spells it out.
 */
function copyInternals(folder: string, scratch: string): void {
  const copy = join(scratch, basename(folder));
  cpSync(join(folder, 'dist'), join(copy, 'dist'), { recursive: true });
  symlinkSync(join(folder, 'node_modules'), join(copy, 'node_modules'), 'junction');
}

function configOf(folder: string, scratch: string): ExtractorConfig {
  const compilerOptions = {
    target: 'ES2022',
    lib: ['ES2023', 'DOM'],
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types: [],
    strict: true,
    skipLibCheck: true,
    paths: {
      '@logvol/core/internal/*': [join(scratch, 'core/dist/*/index.d.ts')],
      '@logvol/*/internal': [join(scratch, '*/dist/internal.d.ts')],
    },
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entryOf(folder),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entryOf(folder)] } },
      apiReport: {
        enabled: true,
        reportFileName: basename(folder),
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temp'),
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } } },
    },
  });
}

/** The report's notes on tags and on missing comments go, so that editing a comment is no change of interface. */
const withoutNotes = (report: string): string =>
  report.replace(/^ *\/\/ (@public|\(undocumented\)).*\n/gm, (note) =>
    note.includes('@deprecated') ? note.replace(/\/\/ .*/, '// @deprecated') : '',
  );

/** The api-extractor report of each built package's public entry, with the unexported types that it uses. */
export function packageReports(folders: readonly string[]): Files {
  const scratch = mkdtempSync(join(tmpdir(), 'logvol-api-'));
  try {
    for (const folder of folders) copyInternals(folder, scratch);
    const configs = folders.map((folder) => configOf(folder, scratch));
    const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: folders.map(entryOf) });
    return new Map(
      folders.map((folder, index) => {
        const { succeeded } = Extractor.invoke(configs[index], {
          compilerState,
          localBuild: true,
          messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
        });
        if (!succeeded) throw new Error(`api-extractor could not read ${entryOf(folder)}.`);
        return [reportName(folder), withoutNotes(readFileSync(join(scratch, reportName(folder)), 'utf8'))];
      }),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
