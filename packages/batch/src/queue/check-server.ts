import type { Warning } from '@logvol/core';
import type { Address } from './address';
import { causes, cannotUse } from './queue-error';

/** From the answer to INFO: refuses a server on which the queue cannot work, and warns of one that may lose jobs. */
export function checkServer(address: Address, info: string): Warning[] {
  const setting = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  if (setting('cluster_enabled') === '1') throw cannotUse(address, causes.cluster);
  if (setting('redis_mode') === 'sentinel') throw cannotUse(address, causes.sentinel);
  if (setting('slave_read_only') === '1') throw cannotUse(address, causes.replica);

  const policy = setting('maxmemory_policy') ?? 'noeviction';
  if (policy === 'noeviction') return [];
  const message =
    `Redis at ${address.label} has the eviction policy ${policy}, so it may drop jobs when its memory is full. ` +
    'They are sent again, which costs time. Set its maxmemory-policy to noeviction.';
  return [{ code: 'eviction-policy', message }];
}
