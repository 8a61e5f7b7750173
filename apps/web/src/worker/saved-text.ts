/** The text of a file that says it is a saved model, whole or damaged. Windows tools may have copied it as UTF-16. */
export function savedText(bytes: Uint8Array): string | undefined {
  const encoding = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' }[(bytes[0] << 8) | bytes[1]];
  const decoder = new TextDecoder(encoding);
  if (!/^\s*\{/.test(decoder.decode(bytes.subarray(0, 100)))) return undefined;
  const text = decoder.decode(bytes);
  return /"format"\s*:\s*"logvol"/.test(text) ? text : undefined;
}
