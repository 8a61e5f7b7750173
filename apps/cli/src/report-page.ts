import { shellWord } from '@logvol/core/internal/options';
import { reportHtml, type View } from '@logvol/toolkit';

/** The view as a page, which ends with the command that is running. */
export function reportPage(view: View): Promise<string> {
  return reportHtml(view, { command: ['logvol', ...process.argv.slice(2).map(shellWord)].join(' ') });
}
