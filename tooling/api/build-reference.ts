// Usage: tsx tooling/api/build-reference.ts. It writes TypeDoc's pages of the public entries to reference/.
import { basename, join } from 'node:path';
import { Application, Converter } from 'typedoc';
import { packageFolders, root } from './packages';

const out = join(root, 'reference');
const app = await Application.bootstrap({
  name: 'logvol',
  // A name is described in the first package that exports it, so the lowest layer comes first.
  entryPoints: packageFolders.map((folder) => join(folder, 'src/index.ts')),
  tsconfig: join(root, 'tooling/api/tsconfig.reference.json'),
  readme: join(root, 'tooling/api/reference-home.md'),
  disableSources: true,
  excludeExternals: true,
  skipErrorChecking: true,
  validation: { notExported: false },
  logLevel: 'Warn',
});
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const entry of project.children ?? [])
    entry.name = `@logvol/${basename(entry.name.replace(/\/src$/, ''))}`;
});

const project = await app.convert();
if (project) {
  app.validate(project);
  await app.generateDocs(project, out);
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
else console.log('Wrote the reference. Open reference/index.html.');
