import type { Queue } from 'bullmq';

/** A worker's connection carries this name, so Redis's list of clients tells who is there. */
export const workerName = (threads: number): string => `threads-${threads}`;

/** The threads of all the workers, or `undefined` if Redis will not list its clients. */
export async function countThreads(queue: Queue, db: number): Promise<number | undefined> {
  const clients = await queue.getWorkers().catch(() => undefined);
  if (clients === undefined || clients.some((client) => !('rawname' in client))) return undefined;
  return clients
    .filter((client) => Number(client.db ?? db) === db)
    .reduce((sum, { rawname }) => sum + Number(/threads-(\d+)$/.exec(rawname)?.[1] ?? 1), 0);
}
