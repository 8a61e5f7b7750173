import { LogvolError } from '@logvol/core';

const tlsFiles = ['ca', 'cert', 'key'] as const;
export type TlsFile = (typeof tlsFiles)[number];

export interface Address {
  /** The host and port: all of the URL that a message may show. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls: boolean;
  /** The paths of PEM files for TLS. */
  readonly files?: Partial<Record<TlsFile, string>>;
}

/** In a malformed URL any part may be the password, so no part is repeated. */
function refuse(cause: string): never {
  throw new LogvolError(
    'invalid-option',
    `The URL of the queue ${cause}. Write it as redis://HOST:PORT/DATABASE, or rediss:// for TLS. ` +
      'Put USER:PASSWORD@ before the host if Redis needs them, with signs such as / # ? % percent-encoded.',
    { option: 'queue' },
  );
}

function decoded(part: string): string | undefined {
  try {
    return part === '' ? undefined : decodeURIComponent(part);
  } catch {
    return refuse('has a stray %');
  }
}

/** URLSearchParams would read a + in a path as a space. */
function filesOf(query: string): Address['files'] {
  const files: Address['files'] = {};
  for (const pair of query.split('&')) {
    const name = tlsFiles.find((file) => pair.startsWith(`${file}=`));
    const path = name && decoded(pair.slice(name.length + 1));
    if (!name || !path || name in files)
      refuse('takes only ca=FILE, cert=FILE and key=FILE after its ?, each once and joined by &');
    files[name] = path;
  }
  if (files.key && !files.cert) refuse('has key=FILE without cert=FILE');
  return files;
}

export function parseAddress(url: string): Address {
  if (!URL.canParse(url)) refuse('cannot be read');
  const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(url);
  if (protocol !== 'redis:' && protocol !== 'rediss:') refuse('is not a Redis URL');
  if (hostname === '') refuse('names no host');
  if (!/^(\/\d{0,9})?$/.test(pathname + hash)) refuse('has more than a database number after its host');
  const files = search === '' ? undefined : filesOf(search.slice(1));
  if (files && protocol !== 'rediss:') refuse('names certificates, which need TLS');
  const portNumber = port === '' ? 6379 : Number(port);
  return {
    label: `${hostname}:${portNumber}`,
    host: hostname.replace(/^\[|\]$/g, ''),
    port: portNumber,
    db: Number(pathname.slice(1)),
    username: decoded(username),
    password: decoded(password),
    tls: protocol === 'rediss:',
    files,
  };
}
