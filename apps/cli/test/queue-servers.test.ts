import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort, onRedis, withoutRedis } from '../../../tooling/config/redis';
import { scratch } from './logvol';
import {
  ask,
  fitJob,
  here,
  launch,
  leftovers,
  ownRedis,
  runAll,
  runner,
  until,
  waiting,
  watch,
  worker,
} from './queue-helpers';

const portOf = (url) => new URL(url).port;
const fitJobs = (length) => Array.from({ length }, (_, seed) => fitJob(seed + 1));

describe.skipIf(withoutRedis)(onRedis('a Redis that evicts keys'), () => {
  it('is warned of by both commands, and in the library', async () => {
    const { url } = await ownRedis('--maxmemory', '100mb', '--maxmemory-policy', 'volatile-lru');
    const [queue, working] = await Promise.all([runner(url), worker(url)]);
    expect(queue.warnings).toEqual([
      { code: 'eviction-policy', message: expect.stringMatching(/volatile-lru.*noeviction/) },
    ]);
    const batch = await launch('batch', 'example:dem-gbp', '--queue', url).ended;
    for (const { status, stderr } of [batch, await working.signal('SIGTERM')])
      expect([status, stderr.match(/\[eviction-policy\]/g)?.length]).toEqual([0, 1]);
    ask(url, 'config', 'set', 'maxmemory-policy', 'noeviction');
    expect((await runner(url)).warnings).toEqual([]);
  });

  it.each([
    ['the wait list', (url) => ask(url, 'del', 'bull:logvol:wait')],
    ['the data of waiting jobs', (url, keys) => ask(url, 'del', ...keys)],
    [
      'the data of a job that is then taken',
      (url, keys) => keys.forEach((key) => ask(url, 'hdel', key, 'data', 'opts')),
    ],
  ])('gives every result after the loss of %s', async (_, lose) => {
    const { url } = await ownRedis();
    const jobs = fitJobs(3);
    const queue = await runner(url);
    const outcomes = runAll(queue, jobs);
    await waiting(url, 3);
    lose(url, ask(url, 'keys', 'bull:logvol:*_*').split('\n'));
    await worker(url);
    expect(await outcomes).toEqual(await here(jobs));
    await queue.close();
    await until(() => expect(leftovers(url)).toEqual([]));
  });

  it('does not take a job without data for one of another version', async () => {
    const { url } = await ownRedis();
    const [queue, working] = await Promise.all([runner(url), worker(url)]);
    const batch = ask(url, 'keys', 'logvol:lease:*').split(':')[2];
    ask(url, 'lpush', 'bull:logvol:wait', `${batch}_evicted`);
    expect((await queue.run(fitJob(1))).result.converged).toBe(true);
    expect((await working.signal('SIGTERM')).stderr).not.toContain('Refused');
    expect(ask(url, 'keys', '*evicted*')).toBe('');
  });

  it('leaves waiting jobs as they are', async () => {
    const { url } = await ownRedis();
    runAll(await runner(url), fitJobs(2)).catch(String);
    await waiting(url, 2);
    const renewals = (stats) => Number(/cmdstat_set:calls=(\d+)/.exec(stats)?.[1]);
    const before = renewals(ask(url, 'info', 'commandstats'));
    await watch(url, ['info', 'commandstats'], (line) => renewals(line) > before + 1);
    expect(ask(url, 'get', 'bull:logvol:id')).toBe('2');
  });
});

/** One address whose new connections go to the server of the moment, as a name in DNS does. Open ones stay open. */
async function frontOf(url) {
  const front = { target: url };
  const server = createServer((near) => {
    const far = connect(Number(portOf(front.target)), '127.0.0.1');
    near.pipe(far).pipe(near);
    near.on('error', () => far.destroy());
    far.on('error', () => near.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(front, { url: `redis://127.0.0.1:${server.address().port}` });
}

describe.skipIf(withoutRedis)(onRedis('a failover'), () => {
  const demote = (old, primary) => ask(old.url, 'replicaof', '127.0.0.1', portOf(primary.url));

  it('is followed by the batch and the worker, though their connections stay open', async () => {
    const [old, primary] = await Promise.all([ownRedis(), ownRedis()]);
    const front = await frontOf(old.url);
    const [queue, working] = await Promise.all([runner(front.url), worker(front.url)]);
    await queue.run(fitJob(9));
    demote(old, primary);
    const jobs = fitJobs(3);
    const outcomes = runAll(queue, jobs);
    await working.says('replica');
    front.target = primary.url;
    expect(await outcomes).toEqual(await here(jobs));
    const { status, stderr } = await working.signal('SIGTERM');
    expect([status, stderr.match(/replica|is back/g)]).toEqual([0, ['replica', 'is back']]);
    expect(queue.notices.join().match(/replica|is back/g)).toEqual(['replica', 'is back']);
  });

  it('ends both when the address stays with the replica, and refuses it at the start', async () => {
    const [old, primary] = await Promise.all([ownRedis(), ownRedis()]);
    const working = launch('worker', '--queue', old.url, '--threads', '1', '--patience', '1');
    const [queue] = await Promise.all([runner(old.url, { patience: 1 }), working.says('Taking jobs')]);
    demote(old, primary);
    await expect(queue.run(fitJob(1))).rejects.toThrow('read-only replica');
    expect(await working.ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Error: .*read-only replica.*\[queue-failed\]/),
    });
    await expect(runner(old.url)).rejects.toThrow('read-only replica');
  });
});

describe.skipIf(withoutRedis)(onRedis('Redis Cluster'), () => {
  it('is refused by name', async () => {
    const { url } = await ownRedis('--cluster-enabled', 'yes', '--cluster-port', String(await freePort()));
    ask(url, 'cluster', 'addslotsrange', '0', '16383');
    for (const address of [url, `${url}/2`]) await expect(runner(address)).rejects.toThrow('Redis Cluster');
    expect(await launch('worker', '--queue', url).ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Redis Cluster.*\[queue-failed\]/),
    });
  });
});

/** A Redis that asks for client certificates, and the files of an authority, the server and a client. */
async function tlsRedis() {
  const folder = scratch();
  const make = (name, ...more) => {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`;
    execFileSync('openssl', [...request.split(' '), ...more], { cwd: folder, stdio: 'pipe' });
  };
  const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key'];
  make('ca');
  make('server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  make('client', ...signed);
  make('stranger');
  const file = (name) => join(folder, name);
  const { url } = await ownRedis(
    ...['--tls-cert-file', file('server.crt'), '--tls-key-file', file('server.key')],
    ...['--tls-ca-cert-file', file('ca.crt')],
  );
  return (files) =>
    `${url}?${Object.entries(files)
      .map(([name, path]) => `${name}=${encodeURIComponent(file(path))}`)
      .join('&')}`;
}

describe.skipIf(withoutRedis)(onRedis('TLS with client certificates'), () => {
  const files = { ca: 'ca.crt', cert: 'client.crt', key: 'client.key' };

  it('carries a batch', async () => {
    const url = (await tlsRedis())(files);
    await worker(url);
    const { status, stdout } = await launch('batch', 'example:dem-gbp', '--queue', url).ended;
    expect([status, JSON.parse(stdout).status]).toEqual([0, 'ok']);
  });

  it('names what is wrong with the files', async () => {
    const urlWith = await tlsRedis();
    for (const [given, code, message] of [
      [{ ca: 'ca.crt' }, 'queue-failed', 'client certificate'],
      [{ ...files, cert: 'stranger.crt', key: 'stranger.key' }, 'queue-failed', 'client certificate'],
      [{ ...files, ca: 'stranger.crt' }, 'queue-failed', 'ca=FILE'],
      [{ ...files, key: 'none.key' }, 'unreadable-file', 'none.key'],
      [{ ...files, key: 'stranger.key' }, 'invalid-option', 'belong together'],
      [{ ...files, ca: 'ca.key' }, 'invalid-option', 'no certificate'],
    ]) {
      await expect(runner(urlWith(given))).rejects.toMatchObject({
        code,
        message: expect.stringContaining(message),
      });
    }
  });
});
