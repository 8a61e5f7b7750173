import { onRealData, shared, withoutShared } from '#testing';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inShell } from './in-shell';
import { logvol, scratch } from './logvol';

describe('logvol compare', () => {
  it("gives shared flags to every model, and a model's own to it alone", () => {
    const { models } = logvol(
      'compare example:dem-gbp --model gjr:dist=t,log-garch:method=ols:eqwma=5+20 --ar 1 --json',
    ).json();
    const options = Object.fromEntries(models.map(({ model }) => [model.id, model.options]));
    expect(options).toMatchObject({
      gjr: { dist: 't', ar: [1] },
      'log-garch': { dist: 'normal', ar: [1], eqwma: [5, 20] },
    });
  });

  it('prints both rankings and a verdict, or the sigmas', () => {
    const command = 'compare example:dem-gbp --model garch,egarch';
    expect(logvol(command).stdout).toMatch(
      /Out of sample: 1,024 forecasts.*In sample: 1,974 observations.*Verdict/s,
    );
    const lines = logvol(`${command} --output -`).stdout.trim().split('\n');
    expect(lines).toHaveLength(1975);
    expect(lines[0]).toContain('"forecast[GARCH(1,1)]"');
  });

  it.skipIf(process.platform === 'win32')(
    'ends with a command that a shell runs, to forecast with the winner',
    () => {
      const cwd = scratch();
      const returns = logvol(
        'simulate --model garch --params omega=0.1,alpha1=0.1,beta1=0.8 --length 700 --seed 1 --output -',
      )
        .stdout.trim()
        .split(/\r?\n/)
        .slice(1);
      const rows = returns.flatMap((line) => [`a $b;1;${line.split(',')[0]}`, 'other;2;0']);
      writeFileSync(join(cwd, "it's $HOME.csv"), ['desk;n;my `r`', ...rows].join('\n'));
      const reading = [
        "it's $HOME.csv",
        '--column',
        'my `r`',
        '--where',
        'desk=a $b',
        '--separator',
        ';',
        '--as',
        'returns',
      ];
      const flags = [
        ...reading,
        ...'--model garch,gjr:dist=t --mean constant --horizon 2 --levels 0.05'.split(' '),
      ];
      const { stdout } = logvol(['compare', ...flags], { cwd });
      expect(stdout).toMatch(/forecasts of sums of 2 observations.*in set.*VaR at 5% over 2 observations/s);
      const run = inShell(`${stdout.trimEnd().split('\n').at(-1)} --json`, cwd);
      const [{ model }] = logvol(['compare', ...flags, '--json'], { cwd }).json().models;
      expect(JSON.parse(run.stdout)).toMatchObject({
        model,
        horizon: 2,
        data: { name: 'my `r`', observations: 700 },
      });
    },
  );

  it('gives each shared flag to the default models that take it, and keeps a declined measure in the spec', () => {
    const flags = '--from 2022-06-01 --window 100000 --eqwma 5 --decay 0.9 --measure none --json';
    const { models, notes } = logvol(`compare example:simulated-bars ${flags}`).json();
    expect(models.map(({ spec }) => spec)).toEqual(
      expect.arrayContaining(['auto:measure=none', 'log-har', 'ewma:decay=0.9', 'garch:eqwma=5']),
    );
    expect(notes.join(' ')).toMatch(/"eqwma" as given, and are ranked without it: auto; log-HAR; EWMA/);
  });

  it.each([
    '--model garch',
    '--model garch,nope',
    '--model garch,gjr:nope=1',
    '--dist t',
    '--decay 2',
    '--window 0',
  ])('refuses %s', (flags) => {
    const run = logvol(`compare example:dem-gbp ${flags} --json`);
    expect([run.status, run.json().error.code]).toEqual([2, 'invalid-option']);
  });
});

describe.skipIf(withoutShared)(onRealData('logvol compare'), () => {
  it('ranks auto, GJR, GARCH, log-ARCH and plain log-GARCH in that order on the S&P 500', () => {
    const { models, outOfSample } = logvol([
      'compare',
      shared('data/sp500.csv'),
      '--threads',
      '1',
      '--json',
    ]).json();
    expect(outOfSample).toMatchObject({ window: 2000, refit: 250 });
    expect(models[0].spec).toBe('auto:measure=range');
    expect(models[0].outOfSample.inConfidenceSet).toBe(true);
    const trial = {
      'GJR(1,1)': 0.83,
      'GARCH(1,1)': 0.88,
      'log-GARCH(1,1)': 0.98,
    };
    const qlikeOf = (name) => models.find(({ label }) => label === name).outOfSample.qlike;
    for (const [name, qlike] of Object.entries(trial)) expect(qlikeOf(name)).toBeCloseTo(qlike, 2);
    // From R's lm.fit on each window's own rows, with the smearing estimate of the scale.
    expect(qlikeOf('log-ARCH(1)-X eqwma 5,20,60,250')).toBeCloseTo(0.9271, 3);
  });
});
