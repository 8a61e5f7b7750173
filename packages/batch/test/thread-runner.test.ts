import { logGarch } from '@logvol/toolkit';
import { describe, expect, it } from 'vitest';
import { threadRunner } from '../src/index';
import { outcomeOf } from '../src/outcome';

const { returns } = logGarch()
  .withParams({ omega: 0, alpha1: 0.1, beta1: 0.8 })
  .simulate({ length: 800, seed: 1 });
const job = { command: 'fit', data: { returns } };

describe('threadRunner', () => {
  it('gives the outcome that this thread gives, for a failure too', async () => {
    const runner = threadRunner({ threads: 1 });
    const short = { command: 'fit', data: { returns: [1, -1] } };
    const [fitted, failed] = await Promise.all([runner.run(job), runner.run(short)]);
    await runner.close();
    expect(fitted.result.converged).toBe(true);
    expect(fitted).toEqual(await outcomeOf(job));
    expect(failed.error.code).toBe('too-short');
    await expect(runner.run(job)).rejects.toThrow('closed');
  });

  it.each([0, 1.5, 1000])('refuses %d threads', (threads) => {
    expect(() => threadRunner({ threads })).toThrow('`threads` must be');
  });
});
