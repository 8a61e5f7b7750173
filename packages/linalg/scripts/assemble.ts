// Writes src/simd/binary.ts from the kernels' text beside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import wabt from 'wabt';

const inSimd = (name: string): URL => new URL(`../src/simd/${name}`, import.meta.url);

/** The kernels' binary form, in hexadecimal, which compresses better than base64. */
export async function assemble(): Promise<string> {
  const module = (await wabt()).parseWat('kernels.wat', readFileSync(inSimd('kernels.wat'), 'utf8'));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString('hex');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const note = '/** kernels.wat in hexadecimal, as `npm run assemble` writes it. */';
  writeFileSync(inSimd('binary.ts'), `${note}\nexport const BINARY: string =\n  '${await assemble()}';\n`);
}
