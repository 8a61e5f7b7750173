import type { Warning } from '@logvol/core';
import type { ConnectionOptions } from 'bullmq';
import type { Address } from './address';
import { checkServer } from './check-server';
import type { Bull } from './load-bullmq';
import { DEMOTED, redisError } from './queue-error';
import { tlsOptions } from './tls-options';
import { within } from './within';

/** The commands that we send ourselves, through BullMQ's client. */
export interface Redis {
  eval(script: string, keys: number, ...args: (string | number)[]): Promise<unknown>;
  exists(key: string): Promise<number>;
  del(...keys: string[]): Promise<number>;
  blpop(key: string, seconds: number): Promise<[string, string] | null>;
  info(): Promise<string>;
  disconnect(): void;
}

export interface Connection {
  readonly redis: Redis;
  /** Options that make a BullMQ queue or worker use this connection. */
  readonly shared: { readonly connection: ConnectionOptions; readonly skipVersionCheck: true };
  readonly warnings: readonly Warning[];
  /** Whether the address has led to a replica since it last took a write. */
  readonly onReplica: () => boolean;
}

const CONNECT_SECONDS = 5;
/** The answer of `reconnectOnError` that makes the client connect anew, and send the failed command again. */
const RECONNECT_AND_RESEND = 2;

/**
 * Fails at once if Redis cannot be used. Once made, the connection is made again whenever it is lost, and whenever its
 * server has become a replica: only a new connection finds where the address leads after a failover.
 */
export async function connect(
  bull: Bull,
  address: Address,
  onNotice?: (message: string) => void,
): Promise<Connection> {
  const { label, host, port, db, username, password } = address;
  let state: 'new' | 'up' | 'lost' | 'replica' = 'new';
  let probe: () => Promise<unknown>;

  function recover(): void {
    state = 'up';
    onNotice?.(`Redis at ${label} is back.`);
  }

  function leave(to: 'lost' | 'replica'): void {
    if (state === to) return;
    // The client holds the probe, and sends it on each new connection until a server that is no replica answers.
    if (state === 'up') probe().then(recover, () => (state = 'up'));
    state = to;
    onNotice?.(
      to === 'lost'
        ? `Lost Redis at ${label}. Trying again.`
        : `Redis at ${label} has become a read-only replica. Connecting again, to find the primary.`,
    );
  }

  const link = new bull.RedisConnection(
    {
      host,
      port,
      db,
      username,
      password,
      tls: tlsOptions(address),
      connectTimeout: CONNECT_SECONDS * 1000,
      disconnectTimeout: 100,
      keepAlive: 10_000,
      // A replica accepts each connection, so there the count of tries never grows.
      retryStrategy: (tries: number) =>
        state === 'new' ? null : state === 'replica' ? 500 : Math.min(100 * tries, 1000),
      reconnectOnError(this: { connectionName?: string }, { message }: Error) {
        if (state === 'new' || !DEMOTED.test(message)) return false;
        // A worker waits on a named copy of this connection, which moves too, and need not say so again.
        if (!this.connectionName) leave('replica');
        return RECONNECT_AND_RESEND;
      },
    },
    // The check writes its advice to the console.
    { skipVersionCheck: true },
  );
  try {
    const refused = new Promise<never>((_, reject) => link.on('error', reject));
    const client = await within(CONNECT_SECONDS, Promise.race([refused, link.client]));
    if (client === undefined) throw new Error('ETIMEDOUT');
    if (client.status !== 'ready') throw new Error('it closed the connection');
    const redis = client as unknown as Redis;
    // A server may withhold INFO. Its faults then show in the first commands.
    const info = await within(
      CONNECT_SECONDS,
      redis.info().catch(() => ''),
    );
    const warnings = checkServer(address, info ?? '');
    state = 'up';

    client.on('reconnecting', () => state === 'up' && leave('lost'));
    // A replica accepts connections too, so Redis is back only once it has taken a write.
    probe = () => redis.del('logvol:probe');
    const shared = { connection: client, skipVersionCheck: true } as const;
    return { redis, shared, warnings, onReplica: () => state === 'replica' };
  } catch (error) {
    await link.close(true);
    // Closing removes the listeners, and the attempt that was cut short may still report.
    link.on('error', () => undefined);
    throw redisError(address, error);
  }
}
