import { optionFlag } from '@logvol/core/internal/options';
import { catalogue } from '@logvol/toolkit/internal';
import { expect, test } from 'vitest';
import { logvol } from './logvol';

const params = '--params omega=0.05,alpha1=0.03,gamma1=0.1,beta1=0.88,nu=8';

test.each([
  ['fit example:dem-gbp', 'gjr:dist=t:ar=1+5', 'gjr --dist t --ar 1,5'],
  ['forecast example:dem-gbp --horizon 1', 'gjr:dist=t', 'gjr --dist t'],
  ['backtest example:dem-gbp --refit 1000', 'gjr:dist=t', 'gjr --dist t'],
  ['select example:eu-stocks --column DAX', 'log-garch:arch=3:x=SMI@1', 'log-garch --arch 3 --x SMI@1'],
  [`simulate --length 5 ${params}`, 'gjr:dist=t', 'gjr --dist t'],
  [`theory ${params}`, 'gjr:dist=t', 'gjr --dist t'],
])('%s takes a spec in place of flags', (command, spec, flags) => {
  const bySpec = logvol(`${command} --model ${spec} --json`);
  expect(bySpec.status).toBe(0);
  expect(bySpec.stdout).toBe(logvol(`${command} --model ${flags} --json`).stdout);
});

test('one model cannot have an option both in its spec and as a flag', () => {
  const { error } = logvol('fit example:dem-gbp --model gjr:dist=t --dist ged --json').json();
  expect(error).toMatchObject({ code: 'invalid-option', option: 'dist' });
});

test('the help names every model, each of its options, and which models take them', () => {
  const help = logvol('fit --help').stdout.replace(/\s+/g, ' ');
  for (const { id, description, options } of catalogue.models) {
    expect(help).toMatch(new RegExp(` ${id}( \\(default\\))?: ${description.slice(0, 10)}`));
    for (const [name, { type }] of Object.entries(options))
      expect(help.includes(` ${optionFlag(name)} `), name).toBe(type !== 'code');
  }
  expect(help).toMatch(/--invertible [^-]*Only for egarch/);
});
