import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** For `describe.skipIf`. The project's CI sets LOGVOL_REQUIRE_ALL, so there a missing Redis fails the tests. */
export const withoutRedis: boolean =
  spawnSync('redis-server', ['--version']).status !== 0 && process.env.LOGVOL_REQUIRE_ALL === undefined;

/** The title of a suite that needs Redis; it says so when the suite is skipped. */
export function onRedis(title: string): string {
  return withoutRedis ? `${title} (skipped: needs redis-server)` : title;
}

/** A loopback port that was just opened and closed, so nothing listens there. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export interface RedisServer {
  readonly url: string;
  /** Ends the server as a crash would, and keeps its files. */
  kill(): Promise<void>;
  /** Starts it again, on the same port and files. */
  start(): Promise<void>;
  /** Ends it and removes its files. */
  stop(): Promise<void>;
}

/**
 * A Redis of the caller's own, on loopback. It keeps nothing on disk unless `settings` say so, and speaks only TLS if
 * they give it a certificate.
 */
export async function startRedis(...settings: string[]): Promise<RedisServer> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'logvol-redis-'));
  const tls = settings.includes('--tls-cert-file');
  const ports = tls ? ['--port', '0', '--tls-port', String(port)] : ['--port', String(port)];
  const args = ['--bind', '127.0.0.1', ...ports, '--dir', folder, '--save', '', ...settings];
  let server: ChildProcess;

  const start = (): Promise<void> =>
    new Promise((resolve, reject) => {
      let log = '';
      server = spawn('redis-server', args, { stdio: ['ignore', 'pipe', 'inherit'] });
      server.on('error', reject).on('exit', () => reject(new Error(`redis-server did not start: ${log}`)));
      server.stdout?.on('data', (text) => /ready to accept/i.test((log += String(text))) && resolve());
    });
  const kill = async (): Promise<void> => {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  };
  const stop = async (): Promise<void> => {
    await kill();
    rmSync(folder, { recursive: true, force: true });
  };

  await start();
  return { url: `${tls ? 'rediss' : 'redis'}://127.0.0.1:${port}`, kill, start, stop };
}
