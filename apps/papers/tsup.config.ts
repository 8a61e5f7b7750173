import { defineConfig } from 'tsup';
import { WITH_REQUIRE } from '../../tooling/config/tsup';

/** The studies with the packages' sources. Other libraries that this app names are loaded from its own folder. */
export default defineConfig({
  entry: ['src/main.ts', 'src/worker.ts'],
  format: 'esm',
  target: 'node20',
  platform: 'node',
  noExternal: [/^@logvol\//],
  splitting: true,
  clean: true,
  banner: WITH_REQUIRE,
});
