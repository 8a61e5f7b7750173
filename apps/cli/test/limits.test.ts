import { spawn } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { logvol, main, scratch } from './logvol';

/** The heap is capped; buffers lie outside it, so the process also reports its peak memory. */
const env = {
  NODE_OPTIONS: `--max-old-space-size=128 --import=data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`,
};
const megabytes = (stderr) => Number(stderr.trim().split('\n').at(-1)) / 1000;

function expectTooLarge(file, what) {
  const run = logvol(['inspect', file, '--json'], { env });
  expect(run.json().error).toMatchObject({ code: 'too-large', message: expect.stringContaining(what) });
  expect(megabytes(run.stderr)).toBeLessThan(400);
}

/** A zip of one file that declares 4 GB. */
function zipBomb() {
  const bytes = Buffer.alloc(31 + 47 + 22);
  bytes.writeUInt32LE(0x04034b50, 0);
  bytes.writeUInt32LE(0x02014b50, 31);
  bytes.writeUInt16LE(8, 31 + 10);
  bytes.writeUInt32LE(4e9, 31 + 24);
  bytes.writeUInt16LE(1, 31 + 28);
  bytes.write('a', 31 + 46);
  bytes.writeUInt32LE(0x06054b50, 78);
  bytes.writeUInt32LE(31, 78 + 16);
  return bytes;
}

describe('limits, under a memory cap', { timeout: 60_000 }, () => {
  it.each([
    ['rows', () => Buffer.alloc(42e6, '1\n'), '20,000,000 rows'],
    ['columns', () => '1.5,'.repeat(2e6), '20,000 columns'],
    ['JSON depth', () => '['.repeat(1e7), '64 levels'],
    ['JSON columns', () => JSON.stringify([0, 1].map(() => keys(30_000))), '20,000 columns'],
    ['a gzip bomb', () => Buffer.concat(Array(100).fill(gzipSync(Buffer.alloc(1e7, '1\n')))), 'unpacked'],
    ['a zip bomb', zipBomb, 'unpacked'],
  ])('refuses %s past the limit', (_, content, what) => {
    const file = join(scratch(), 'input');
    writeFileSync(file, content());
    expectTooLarge(file, what);
  });

  it('refuses a huge file without reading it', () => {
    const file = join(scratch(), 'input');
    writeFileSync(file, '');
    truncateSync(file, 600e6);
    expectTooLarge(file, '500 MB');
  });

  it('stops reading endless standard input', async () => {
    const child = spawn(process.execPath, [main, 'inspect', '-', '--json'], { env });
    const chunk = Buffer.alloc(1 << 20, '1.5\n');
    const write = (error) => void (error || child.stdin.write(chunk, write));
    child.stdin.on('error', () => undefined);
    write(null);
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr)]);
    expect(JSON.parse(stdout).error.code).toBe('too-large');
    expect(megabytes(stderr)).toBeLessThan(800);
  });
});

function keys(count) {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${i}`, 1]));
}
