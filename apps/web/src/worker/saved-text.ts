import { textOfSaved } from '@logvol/toolkit/internal';

/** The text of a file that says it is a saved model, whole or damaged. */
export function savedText(bytes: Uint8Array): string | undefined {
  if (!/^\s*\{/.test(textOfSaved(bytes.subarray(0, 100)))) return undefined;
  const text = textOfSaved(bytes);
  return /"format"\s*:\s*"logvol"/.test(text) ? text : undefined;
}
