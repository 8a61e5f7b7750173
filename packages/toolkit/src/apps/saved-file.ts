import type { SavedFit } from '../saved/format';
import type { SavedMultivariateFit } from '../saved/multivariate/format';

export type Saved = SavedFit | SavedMultivariateFit;

/** The saved series, or the first of several. */
export const firstOf = (saved: Saved): SavedFit =>
  saved.kind === 'fit' ? saved : saved.equations[saved.names[0]];

/** The text of a saved file. Windows PowerShell and Notepad may copy one as UTF-16, which they mark. */
export function textOfSaved(bytes: Uint8Array): string {
  const encoding = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[(bytes[0] << 8) | bytes[1]];
  return new TextDecoder(encoding).decode(bytes);
}
