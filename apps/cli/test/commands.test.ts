import { describe, expect, it } from 'vitest';
import { logvol, logvolProcess } from './logvol';

const simulate = 'simulate --params omega=0,alpha1=0.1,beta1=0.8';

describe('fit', () => {
  it('prints for a person the figures that --json gives', () => {
    const { status, stdout } = logvol('fit example:eu-stocks --column DAX');
    const fit = logvol('fit example:eu-stocks --column DAX --json').json();
    expect(status).toBe(0);
    expect(stdout).toContain('1,859 returns');
    expect(stdout).toMatch(new RegExp(`beta1 +${fit.params.beta1.toPrecision(4)}`));
    expect(stdout).toContain(`${fit.next.volatility.toPrecision(4)}%`);
    expect(fit.halfLife).toBeCloseTo(Math.log(0.5) / Math.log(fit.params.alpha1 + fit.params.beta1), 8);
  });

  it('reads lags as sets, and adds up a repeated list', () => {
    const { params } = logvol('fit example:dem-gbp --ar 1-2,7 --ar 9 --arch-lags 2 --json').json();
    expect(Object.keys(params)).toEqual(['mu', 'ar1', 'ar2', 'ar7', 'ar9', 'omega', 'alpha2', 'beta1']);
  });

  it('takes regressors from the same file', () => {
    const { params } = logvol('fit example:eu-stocks --column DAX --x FTSE@1 --json').json();
    expect(params['x[FTSE@1]']).toBeTypeOf('number');
  });

  it('sends warnings to standard error', () => {
    const { stdout, stderr } = logvol('fit example:dem-gbp --asymmetry slope');
    expect(stderr).toContain('[unit-dependent]');
    expect(stdout).not.toContain('Warning');
  });
});

describe('inspect', () => {
  const input = 'Date,Close\n2024-01-03,12\n2024-01-02,10\n2024-01-04,14\n';

  it('shows how standard input was understood', () => {
    expect(logvolProcess('inspect - --json', { input }).json()).toMatchObject({
      column: 'Close',
      kind: 'prices',
      observations: 3,
      mean: 12,
      first: { date: '2024-01-02', value: 10 },
      last: { date: '2024-01-04', value: 14 },
    });
    expect(logvol('inspect -', { input }).stdout).toContain('10 on 2024-01-02');
  });

  it('writes the returns that a fit would see', () => {
    const { stdout } = logvol('inspect - --returns diff --output -', { input });
    expect(stdout).toBe('date,price,return\n2024-01-03,12,2\n2024-01-04,14,2\n');
  });

  it("lets no control or bidirectional character of a file's reach the terminal", () => {
    const named = input.replace('Close', 'a\u202eb\x1b[2J\x9b');
    for (const args of ['inspect -', 'inspect - --json', 'fit - --column z', 'fit - --column z --json']) {
      const { stdout, stderr } = logvol(args, { input: named });
      expect(stdout + stderr).toContain('[2J');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    }
  });
});

describe('simulate', () => {
  it('writes CSV from which fit recovers the parameters', () => {
    const input = logvol(`${simulate} --length 20000 --zero-share 0.05`).stdout;
    const { source, data, params, standardErrors } = logvol('fit - --json', { input }).json();
    expect(source.kind).toBe('returns');
    expect(data.observations).toBe(20000);
    expect(data.zeros / 20000).toBeCloseTo(0.05, 2);
    expect(Math.abs(params.alpha1 - 0.1)).toBeLessThan(3 * standardErrors.alpha1);
    expect(Math.abs(params.beta1 - 0.8)).toBeLessThan(3 * standardErrors.beta1);
  });

  it('draws the same returns from the same seed only, in CSV and in JSON', () => {
    const csv = logvol(`${simulate} --length 5 --seed 9`).stdout;
    const { table } = logvol(`${simulate} --length 5 --seed 9 --sigma --json`).json();
    expect(csv.trim().split('\n').slice(1).map(Number)).toEqual(table.return);
    expect(table.sigma).toHaveLength(5);
    expect(logvol(`${simulate} --length 5 --seed 8`).stdout).not.toBe(csv);
  });
});

describe('usage', () => {
  it.each(['--help', 'fit --help', 'inspect --help', 'help simulate'])('%s shows examples', (args) => {
    expect(logvol(args)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples:\n {2}logvol /),
    });
  });

  it('prints the version', () => {
    expect(logvolProcess('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it.each([
    ['fti', 'invalid-option', /Did you mean fit/],
    ['fit', 'invalid-option', /FILE/],
    ['daily a.csv b.csv', 'invalid-option', /too many/i],
    ['fit example:dem-gbp --seed 1', 'invalid-option', /--seed/],
    ['fit example:dem-gbp --arch 1.5', 'invalid-option', /--arch/],
    ['fit example:dem-gbp --arch 1 --arch 2', 'invalid-option', /twice/],
    ['fit example:dem-gbp --ar 3-1', 'invalid-option', /--ar/],
    ['fit example:dem-gbp --ar 1-999999999999', 'too-large', /--ar/],
    ['fit example:dem-gbp --asymmetry much', 'invalid-option', /--asymmetry/],
    ['fit example:dem-gbp --output -', 'invalid-option', /standard output/],
    ['fit example:none', 'invalid-option', /eu-stocks/],
    ['fit example:eu-stocks', 'ambiguous-column', /DAX/],
    ['fit absent.csv', 'unreadable-file', /absent\.csv/],
    ['fit .', 'unreadable-file', /folder/],
    ['simulate', 'invalid-option', /--params/],
    [`${simulate},nu=`, 'invalid-option', /nu/],
    [`${simulate},delta=1`, 'invalid-option', /delta/],
  ])('refuses "%s" with exit code 2 and only an error in JSON', (args, code, message) => {
    const run = logvol(`${args} --json`);
    expect(run.status).toBe(2);
    expect(run.json()).toEqual({
      error: expect.objectContaining({ code, message: expect.stringMatching(message) }),
    });
  });

  it('puts an error on standard error without --json', () => {
    expect(logvolProcess('fit absent.csv')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^Error: /),
    });
  });
});
