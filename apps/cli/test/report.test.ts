import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { logvol, scratch } from './logvol';

const textOf = (page) => page.replace(/<[^>]*>/g, '');

describe('--report', () => {
  it.each([
    'forecast example:dem-gbp --horizon 2',
    'backtest example:dem-gbp --refit 500',
    'compare example:dem-gbp --model garch,gjr --refit 500',
    'select example:dem-gbp --arch 3',
    'fit example:eu-stocks --column DAX,FTSE',
    'forecast example:eu-stocks --column DAX,FTSE --horizon 2',
  ])('writes one page for %s, and leaves the view out of the JSON', (command) => {
    const cwd = scratch();
    const run = logvol(`${command} --json --report page.html`, { cwd });
    expect(run.status).toBe(0);
    expect(run.json()).not.toHaveProperty('view');
    expect(fs.readdirSync(cwd)).toEqual(['page.html']);
    const page = fs.readFileSync(join(cwd, 'page.html'), 'utf8');
    expect(page).toContain('<svg');
    expect(textOf(page)).toContain(`logvol ${command} --json --report page.html`);
  });

  it('keeps a column named like HTML as text, and quotes it in the command', () => {
    const cwd = scratch();
    const name = "<img src=x> it's";
    const rows = logvol('simulate --params omega=0,alpha1=0.1,beta1=0.8 --output -').stdout;
    fs.writeFileSync(join(cwd, 'my file.csv'), rows.replace('return', name));
    logvol(['fit', 'my file.csv', '--column', name, '--report', 'page.html'], { cwd });
    const page = fs
      .readFileSync(join(cwd, 'page.html'), 'utf8')
      .replaceAll('&#39;', "'")
      .replaceAll('&quot;', '"');
    expect(page).not.toContain('<img');
    expect(textOf(page)).toContain(
      `logvol fit "my file.csv" --column "&lt;img src=x&gt; it's" --report page.html`,
    );
  });

  it.each([
    ['--report in.csv', 'replace the input'],
    ['--report a --output ./a', 'both name'],
    ['--report link --save a', 'both name'],
    ['--report -', 'needs the name of a file'],
  ])('refuses %s', (flags, message) => {
    const cwd = scratch();
    fs.writeFileSync(join(cwd, 'in.csv'), 'kept');
    fs.symlinkSync('a', join(cwd, 'link'));
    const run = logvol(`fit in.csv ${flags}`, { cwd });
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(fs.readFileSync(join(cwd, 'in.csv'), 'utf8')).toBe('kept');
  });
});
