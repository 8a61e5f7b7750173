import { isIP } from 'node:net';
import type { ConnectionOptions } from 'bullmq';
import type { Address } from './address';
import type { Bull } from './load-bullmq';
import { redisError } from './queue-error';
import { within } from './within';

/** The commands that we send ourselves, through BullMQ's client. */
export interface Redis {
  eval(script: string, keys: number, ...args: (string | number)[]): Promise<unknown>;
  exists(key: string): Promise<number>;
  del(...keys: string[]): Promise<number>;
  blpop(key: string, seconds: number): Promise<[string, string] | null>;
  disconnect(): void;
}

export interface Connection {
  readonly redis: Redis;
  /** Options that make a BullMQ queue or worker use this connection. */
  readonly shared: { readonly connection: ConnectionOptions; readonly skipVersionCheck: true };
}

const CONNECT_SECONDS = 5;

/** Fails at once if Redis cannot be used. Once made, the connection is made again whenever it is lost. */
export async function connect(
  bull: Bull,
  address: Address,
  onNotice?: (message: string) => void,
): Promise<Connection> {
  const { label, host, tls, ...rest } = address;
  let state: 'new' | 'up' | 'lost' = 'new';
  const link = new bull.RedisConnection(
    {
      ...rest,
      host,
      tls: tls ? { servername: isIP(host) ? undefined : host } : undefined,
      connectTimeout: CONNECT_SECONDS * 1000,
      disconnectTimeout: 100,
      keepAlive: 10_000,
      retryStrategy: (tries: number) => (state === 'new' ? null : Math.min(100 * tries, 1000)),
    },
    // The check writes its advice to the console.
    { skipVersionCheck: true },
  );
  try {
    const refused = new Promise<never>((_, reject) => link.on('error', reject));
    const client = await within(CONNECT_SECONDS, Promise.race([refused, link.client]));
    if (client === undefined) throw new Error('ETIMEDOUT');
    if (client.status !== 'ready') throw new Error('it closed the connection');
    state = 'up';
    client.on('reconnecting', () => {
      if (state === 'up') onNotice?.(`Lost Redis at ${label}. Trying again.`);
      state = 'lost';
    });
    client.on('ready', () => {
      if (state === 'lost') onNotice?.(`Redis at ${label} is back.`);
      state = 'up';
    });
    return { redis: client as unknown as Redis, shared: { connection: client, skipVersionCheck: true } };
  } catch (error) {
    await link.close(true);
    // Closing removes the listeners, and the attempt that was cut short may still report.
    link.on('error', () => undefined);
    throw redisError(address, error);
  }
}
