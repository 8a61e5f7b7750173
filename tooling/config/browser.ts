import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';

const fromWeb = (path: string): string => fileURLToPath(new URL(`../../apps/web/${path}`, import.meta.url));

const onPath = (...names: string[]): string | undefined =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

/** The browser that LOGVOL_CHROMIUM names, or else the one on PATH. */
export const chromiumPath: string | undefined =
  process.env.LOGVOL_CHROMIUM || onPath('chromium', 'chromium-browser', 'google-chrome');

/** The same for LOGVOL_FIREFOX. */
export const firefoxPath: string | undefined = process.env.LOGVOL_FIREFOX || onPath('firefox-esr', 'firefox');

/** For playwright-core's `chromium.launch`. */
export function launchOptions(): { executablePath: string; args: string[] } {
  if (chromiumPath === undefined) {
    throw new Error('Chromium is not on PATH. Install it, or give its path in LOGVOL_CHROMIUM.');
  }
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];
  return { executablePath: chromiumPath, args };
}

/**
 * The same with less processor time, for tests, which time nothing. Chromium's headless shell is taken if it is on
 * PATH, as it builds no window around the page. V8's last compiler costs a short visit more than it saves.
 */
export function testLaunchOptions(): ReturnType<typeof launchOptions> {
  const { executablePath, args } = launchOptions();
  const shell = process.env.LOGVOL_CHROMIUM ? undefined : onPath('chromium-headless-shell');
  return {
    executablePath: shell ?? executablePath,
    args: [...args, '--js-flags=--no-turbofan,--single-threaded-gc'],
  };
}

/** Serves the built page, or the build that LOGVOL_PAGE names, on a free port of the loopback address. */
export async function servePage(): Promise<{ url: string; close: () => Promise<void> }> {
  const outDir = process.env.LOGVOL_PAGE ?? fromWeb('dist');
  if (!existsSync(join(outDir, 'index.html'))) throw new Error('The page is not built. Run "npm run build".');
  const server = await preview({
    configFile: fromWeb('vite.config.ts'),
    logLevel: 'silent',
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, open: false },
  });
  const { port } = server.httpServer.address() as { port: number };
  return { url: `http://127.0.0.1:${port}/`, close: () => server.close() };
}
