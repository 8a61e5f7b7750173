import { reportHtml, type View } from '@logvol/toolkit';

/** An argument as a POSIX shell must be given it. */
function quoted(argument: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}

/** The view as a page, which ends with the command that is running. */
export function reportPage(view: View): Promise<string> {
  return reportHtml(view, { command: ['logvol', ...process.argv.slice(2).map(quoted)].join(' ') });
}
