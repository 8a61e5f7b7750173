import { LogvolError } from '@logvol/core';
import type { Address } from './address';

/** The servers on which the queue cannot work. */
export const causes = {
  cluster:
    'it is a node of a Redis Cluster, which logvol does not support. Use a Redis with cluster mode off',
  sentinel: 'it is a Redis Sentinel, which logvol does not support. Give the address of the primary',
  replica: 'it is a read-only replica. Give the address of the primary',
};

/** What a server answers once a failover has made it a replica. */
export const DEMOTED = /\b(READONLY|MASTERDOWN|UNBLOCKED)\b/;

const explanations: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'nothing listens there. Start Redis, or check the host and port'],
  [/ENOTFOUND|EAI_AGAIN/, 'there is no such host. Check its name'],
  [/ETIMEDOUT|E(HOST|NET)UNREACH/, 'it does not answer. Check the host, the port and any firewall'],
  [/NOAUTH/, 'it needs a password. Put :PASSWORD@ before the host'],
  [/WRONGPASS|invalid password/, 'it refused the user or the password. Check them'],
  [/DB index/, 'it has no such database. Check the number after the port'],
  [/\bOOM\b/, 'its memory is full. Raise its maxmemory'],
  [/\b(CROSSSLOT|CLUSTERDOWN|MOVED)\b|in cluster mode/, causes.cluster],
  [DEMOTED, causes.replica],
  [
    /alert (certificate|bad certificate|unknown ca|handshake failure)/,
    'it wants a client certificate that it trusts. End the URL with ?cert=FILE&key=FILE',
  ],
  [
    /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/,
    'its certificate is from an unknown authority. Name that authority in the URL, with ?ca=FILE',
  ],
  [/CERT_ALTNAME/, 'its certificate is for another host. Use the name that is in the certificate'],
];

export const queueError = (message: string): LogvolError =>
  new LogvolError('queue-failed', message, { option: 'queue' });

export const cannotUse = ({ label }: Address, cause: string): LogvolError =>
  queueError(`Cannot use Redis at ${label}: ${cause}.`);

/** The client's error is never kept as a cause: it holds the command that failed, which may be the login. */
export function redisError(address: Address, error: unknown): LogvolError {
  if (error instanceof LogvolError) return error;
  const { code = '', message = '' } = error as { code?: string; message?: string };
  const { password, tls } = address;
  const said = password === undefined ? message : message.replaceAll(password, '***');
  const cause =
    explanations.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ??
    // Redis often hangs up on a client certificate before its reason has been read.
    (tls && /ECONNRESET|EPIPE|closed/i.test(`${code} ${message}`)
      ? 'it closed the connection. If it wants a client certificate, end the URL with ?cert=FILE&key=FILE for one that it trusts'
      : `${said.replace(/\.?\s*$/, '')}. Check the server and the URL`);
  return cannotUse(address, cause);
}
