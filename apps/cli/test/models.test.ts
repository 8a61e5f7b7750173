import { describe, expect, test } from 'vitest';
import { logvol, logvolProcess } from './logvol';

const dax = 'fit example:eu-stocks --column DAX';

describe('models', () => {
  test.each([
    ['gjr', 'omega=0.05,alpha1=0.03,gamma1=0.1,beta1=0.88,nu=7,skew=-0.2', ' --dist skew-t'],
    ['egarch', 'omega=0,alpha1=0.15,gamma1=-0.08,beta1=0.95', ''],
    ['gumbel-garch', 'omega=0.5,alpha1=0.2,beta1=0.5', ' --as returns'],
    [
      'log-acd',
      'omega=0.2,alpha1=0.1,beta1=0.8,sign1=0.2',
      ' --column x --direction direction --asymmetry sign',
    ],
  ])('%s recovers the parameters that simulate was given', (model, params, flags) => {
    const input = logvol(`simulate --model ${model} --params ${params} --length 4000`).stdout;
    const fit = logvol(`fit - --model ${model} --json${flags}`, { input }).json();
    for (const [name, value] of params.split(',').map((pair) => pair.split('=')))
      expect(Math.abs(fit.params[name] - Number(value))).toBeLessThan(4 * fit.standardErrors[name]);
  });

  test('log-acd reads levels, and prints and writes x and ψ', () => {
    const { stdout, stderr } = logvol(`${dax} --model log-acd`);
    expect(stdout).toContain('ln ψ(t) =');
    expect(stdout).toContain('1,860 values');
    expect(stdout).not.toMatch(/σ|ε|olatility/);
    expect(stderr).not.toContain('looks-like-prices');
    expect(logvol(`${dax} --model log-acd --output -`).stdout).toMatch(/x,psi,ratio\r?\n/);
  });

  test('marks fixed and bounded parameters, and gives nu no p-value', () => {
    const { stdout, stderr } = logvol(`${dax} --model garch --dist t --fix beta1=0.85 --bounds alpha1=:0.05`);
    expect(stdout).toMatch(/beta1 +0\.8500 +fixed\n/);
    expect(stdout).toMatch(/alpha1 +0\.05000 +on bound\n/);
    expect(stdout).toMatch(/nu +[\d.]+ +[\d.]+\n/);
    expect(stderr).toContain('[boundary]');
  });

  test('says whether an EGARCH fit is shown to be invertible', () => {
    expect(logvol(`${dax} --model egarch --dist t`).stdout).toMatch(/Invertible +not shown/);
    expect(logvol(`${dax} --model egarch --dist t --invertible`).stdout).toMatch(/Invertible +yes/);
  });

  test('a fit that does not converge is printed, with exit code 3', () => {
    // Without shocks the betas must follow the trend of the index, and run along the edge of invertibility.
    const { status, stdout, stderr } = logvolProcess(
      `${dax} --model log-acd --garch-lags 1,3 --fix alpha1=0`,
    );
    expect(status).toBe(3);
    expect(stdout).toContain('NOT CONVERGED');
    expect(stderr).toContain('[not-converged]');
  });

  test.each([
    `${dax} --bounds beta1=0.9`,
    `${dax} --fix beta1=1`,
    `${dax} --invertible`,
    `${dax} --model garch --asymmetry sign`,
    'simulate --model garch --params omega=0.1,alpha1=0.1,beta1=0.8,nu=5',
  ])('refuses %s', (args) => {
    const result = logvol(`${args} --json`);
    expect([result.status, result.json().error.code]).toEqual([2, 'invalid-option']);
  });
});
