import { describe, expect, it } from 'vitest';
import { formatTheory, garch, gumbelGarch, runJob } from '../src';
import { catalogue } from '../src/catalogue';

const params = { omega: 0.1, alpha1: 0.1, beta1: 0.7 };
const { returns } = garch().withParams(params).simulate({ length: 300, seed: 3 });

describe('a task', () => {
  const cases = Object.entries(catalogue.tasks).flatMap(([command, { options }]) =>
    Object.keys(options).map((option) => [command, option]),
  );

  it.each(cases)('%s checks %s by its descriptor, before it looks at the model', async (command, option) => {
    const subject =
      command === 'risk'
        ? { book: {} }
        : ['simulate', 'theory'].includes(command)
          ? {}
          : { data: { returns: [] } };
    const error = await runJob({ command, ...subject, [option]: { not: 'this' } }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'invalid-option', option });
    expect(error.message).toContain('not an object');
  });

  it('states the criterion of a fit, and of each equation of several', async () => {
    const one = await runJob({ command: 'fit', data: { returns } });
    expect(one.criterion).toEqual({ kind: 'log-least-squares', maximized: false, meanFirst: true });
    const data = { returns: { A: returns, B: returns.toReversed() } };
    const { equations } = await runJob({ command: 'fit-multivariate', model: 'garch', data });
    expect(equations.B.criterion).toMatchObject({ kind: 'likelihood', maximized: true });
  });

  it('names what an equation squares', () => {
    expect(formatTheory(gumbelGarch().withParams(params))).toContain('Autocorrelations of X²');
    expect(formatTheory(garch().withParams(params))).toContain('Autocorrelations of ε²');
  });
});
