import { refusal } from '#testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { freePort } from '../../../tooling/config/redis';
import { queueRunner, startWorker } from '../src';
import { parseAddress } from '../src/queue/address';
import { redisError } from '../src/queue/queue-error';
import { takeTurns } from '../src/queue/take-turns';
import { fromWire, toWire } from '../src/queue/wire';

const across = (value) => fromWire(JSON.parse(JSON.stringify(toWire(value))));

describe('the form in which jobs cross', () => {
  it('keeps any data exactly', () => {
    const data = fc.anything({ withTypedArray: true, stringUnit: 'binary' });
    fc.assert(fc.property(data, (value) => void expect(across(value)).toEqual(value)));
  });

  it('keeps special numbers, a view of part of a buffer, and data that looks like a tag', () => {
    const numbers = [NaN, -0, Infinity, -Infinity, 5e-324, 0.1 + 0.2];
    const value = {
      numbers,
      view: Float64Array.from(numbers).subarray(1, 4),
      tag: ['number', 'NaN'],
      no: undefined,
    };
    expect(across(value)).toStrictEqual(value);
  });

  it('keeps a column named __proto__ as a column', () => {
    const text = '{"__proto__":{"a":[1]}}';
    expect(JSON.stringify(across(JSON.parse(text)))).toBe(text);
  });

  it('refuses code, and tags that it does not write', () => {
    expect(refusal(() => toWire({ options: { optimizer: () => 1 } }))).toMatch(/^invalid-option: .*Function/);
    expect(() => fromWire(['Function', ''])).toThrow('unknown');
  });
});

describe('the URL of a queue', () => {
  it('gives the login, the host and the database', () => {
    expect(parseAddress('rediss://me:p%40ss@[::1]:7000/3')).toEqual({
      label: '[::1]:7000',
      host: '::1',
      port: 7000,
      db: 3,
      username: 'me',
      password: 'p@ss',
      tls: true,
    });
    expect(parseAddress('redis://queue')).toMatchObject({ port: 6379, db: 0, tls: false });
  });

  it('gives the files for TLS', () => {
    expect(parseAddress('rediss://queue/1?ca=a+b.pem&cert=my%20own.pem&key=C:\\keys\\k.pem').files).toEqual({
      ca: 'a+b.pem',
      cert: 'my own.pem',
      key: 'C:\\keys\\k.pem',
    });
  });

  it.each([
    'redis://:sesame@host?ca=a.pem',
    'rediss://:sesame@host?key=a.pem',
    'rediss://:sesame@host?ca=a.pem&ca=b.pem',
    'rediss://:sesame@host?cert=',
    'redis://:sesame@',
    'redis://:sesame@host:port',
    'redis://me:12/sesame@host',
    'redis://me:12#sesame@host',
    'redis://:sesame%@host',
    'redis://host?password=sesame',
    'http://:sesame@host',
    'me:sesame@host',
  ])('is refused, and not repeated: %s', (url) => {
    const message = refusal(() => parseAddress(url));
    expect(message).toMatch(/^invalid-option: The URL of the queue/);
    expect(message).not.toContain('sesame');
  });

  it('loses its password in an error of Redis that repeats it', () => {
    const error = redisError(
      parseAddress('redis://:sesame@host'),
      new Error("ERR unknown command, with args 'sesame'"),
    );
    expect(error.message).toContain("with args '***'");
    expect(error.cause).toBeUndefined();
  });
});

describe.each([queueRunner, startWorker])('the options of %o', (open) => {
  it('are refused when unknown or of the wrong type, without showing the password', async () => {
    const url = `redis://:sesame@127.0.0.1:${await freePort()}`;
    const wrong = [
      { patince: 5 },
      { patience: '5' },
      { patience: 0 },
      { onNotice: 'log' },
      { lock: '5' },
      { lock: NaN },
      { threads: '2' },
      { threads: 0 },
      { url: [url] },
      { url: 6379 },
      { url: Symbol('url') },
    ];
    for (const options of [undefined, null, url, [url], {}, ...wrong.map((option) => ({ url, ...option }))]) {
      await expect(open(options)).rejects.toMatchObject({
        code: 'invalid-option',
        message: expect.not.stringContaining('sesame'),
      });
    }
  });
});

describe('taking turns', () => {
  it('runs work side by side, except that which must be alone', async () => {
    const inTurn = takeTurns();
    const log = [];
    const work = (name) => async () => {
      log.push(name);
      await new Promise((resolve) => setTimeout(resolve));
      log.push(name);
    };
    await Promise.all([...'abXcd'].map((name) => inTurn(name === 'X', work(name))));
    expect(log.join('')).toBe('ababXXcdcd');
  });
});
