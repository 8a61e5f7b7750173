import { describe, expect, it } from 'vitest';
import { runJob } from '../src/index';

const params = { omega: 0, alpha1: 0.1, beta1: 0.8 };
const job = { command: 'zero-bias', params, length: 2000, zeroShare: 0.1 } as const;

describe('a zero-bias job', () => {
  it('averages the fits of the samples that simulate draws', async () => {
    const { policies, seeds } = await runJob({ ...job, seed: 7, replications: 2 });
    expect(policies.map(({ zeros }) => zeros)).toEqual(['missing', 'min', 'indicator', 'exact']);
    for (const { zeros, method, params: found } of policies) {
      const [a, b] = await Promise.all(
        seeds.map(async (seed) => {
          const { table } = await runJob({ ...job, command: 'simulate', seed });
          const fit = await runJob({
            command: 'fit',
            options: { zeros, method },
            data: { returns: table.return },
          });
          return fit.params.alpha1;
        }),
      );
      expect(found.alpha1.bias).toBeCloseTo((a + b) / 2 - 0.1, 10);
      expect(found.alpha1.standardError).toBeCloseTo(Math.abs(a - b) / 2, 10);
    }
  });

  it('finds that the minimum shrinks alpha1, and that missing values do not', async () => {
    const { policies } = await runJob(job);
    const [missing, min] = policies.map((policy) => policy.params.alpha1);
    expect(policies.map(({ biased }) => biased.includes('alpha1')).toSpliced(2, 1)).toEqual([
      false,
      true,
      false,
    ]);
    expect(Math.abs(missing.bias)).toBeLessThan(3 * missing.standardError);
    expect(min.bias).toBeLessThan(-5 * min.standardError);
  });

  it('gives the GARCH family its own policies, which agree when there are no zeros', async () => {
    const garch = { model: 'garch', params: { ...params, omega: 0.1 }, zeroShare: 0, replications: 3 };
    const [keep, missing] = (await runJob({ ...job, ...garch })).policies;
    expect([keep.zeros, missing.zeros, keep.converged]).toEqual(['keep', 'missing', 3]);
    expect(keep.params.beta1.bias).toBeCloseTo(missing.params.beta1.bias, 8);
  });

  it('shares no sample between neighbouring seeds', async () => {
    const runs = await Promise.all(
      [1, 2].map((seed) => runJob({ ...job, length: 300, seed, replications: 3 })),
    );
    expect(new Set(runs.flatMap(({ seeds }) => seeds)).size).toBe(6);
  });

  it('reports progress, and stops when told', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = ({ done }) => seen.push(done) === 3 && controller.abort();
    await expect(runJob(job, { onProgress, signal: controller.signal })).rejects.toThrow(/abort/i);
    expect(seen).toEqual([0, 1, 2]);
  });

  it.each([
    ['zeros', { options: { zeros: 'min' } }],
    ['params', { params: { ...params, beta1: 0.9 } }],
    ['replications', { replications: 1 }],
  ])('refuses a bad %s', async (option, fields) => {
    await expect(runJob({ ...job, ...fields })).rejects.toMatchObject({ code: 'invalid-option', option });
  });
});
