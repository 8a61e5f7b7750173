import { expect, test } from 'vitest';
import { garch, loadModel, runJob } from '../src';

test.each([
  ['TARCH', 'TARCH(1,1)'],
  ['avgarch', 'AVGARCH(1,1)'],
  ['garch-m', 'GARCH(1,1) in mean'],
  ['arch', 'ARCH(1)'],
  ['igarch', 'GARCH(1,1)'],
  ['realised-garch', 'realised GARCH'],
])('the error for the model %s gives a spec that makes it', async (id, name) => {
  const { message } = await loadModel(id).catch((error) => error);
  const [, spec] = /Its spec here is (\S+)\. /.exec(message);
  expect((await loadModel(spec)).name).toBe(name);
});

test('kappa without its term names the option that adds it', () => {
  const params = { omega: 0.05, alpha1: 0.1, beta1: 0.85, kappa: 0.1 };
  expect(() => garch().withParams(params)).toThrow(/kappa needs .*inMean/);
});

test("another model's parameter names that model", async () => {
  const job = { command: 'theory', params: { omega: 0.05, phi1: 0.2, d: 0.4, beta1: 0.5 } };
  await expect(runJob(job)).rejects.toThrow(/has d, which log-garch lacks.*figarch/);
  await expect(runJob({ ...job, model: 'figarch' })).resolves.toMatchObject({ persistence: null });
});
