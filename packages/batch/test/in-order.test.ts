import { describe, expect, it } from 'vitest';
import { inOrder } from '../src/batch/in-order';

const turn = () => new Promise((resolve) => setImmediate(resolve));

describe('inOrder', () => {
  it('keeps the order, and only so many answers behind a slow call', async () => {
    let release;
    let drawn = 0;
    function* calls() {
      yield new Promise((resolve) => (release = resolve));
      while (drawn < 1000) yield Promise.resolve(++drawn);
    }
    const answers = [];
    const finished = (async () => {
      for await (const answer of inOrder(calls(), () => 2)) answers.push(answer);
    })();
    await turn();
    expect([answers.length, drawn]).toEqual([0, 31]);
    release(0);
    await finished;
    expect(answers).toEqual(Array.from({ length: 1001 }, (_, i) => i));
  });

  it('stops waiting when a later call fails, or on an abort', async () => {
    const never = new Promise(() => {});
    await expect(
      inOrder([never, Promise.reject(new Error('lost'))].values(), () => 2).next(),
    ).rejects.toThrow('lost');
    const stop = new AbortController();
    const waiting = inOrder([never].values(), () => 2, stop.signal).next();
    stop.abort(new Error('stopped'));
    await expect(waiting).rejects.toThrow('stopped');
  });
});
