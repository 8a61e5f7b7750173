import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const read = (path: string): string => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const found = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map(([, part]) => part);

/** The members of a union of strings in core. It is a type, so only its source can list them. */
function declared(type: string): string[] {
  const [union] = found(read('packages/core/src/errors.ts'), new RegExp(`type ${type} =([^;]+);`, 'g'));
  return found(union, /'([^']+)'/g);
}

/** The codes of a section's table rows that say both when it comes and how to fix it. */
function documented(heading: string): string[] {
  const sections = read('docs/errors.md').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? '';
  return found(section, /^\| `([^`]+)` +\| \S.* \| \S.* \|$/gm);
}

describe('the page on errors and warnings', () => {
  it.each([
    ['ErrorCode', 'Errors'],
    ['WarningCode', 'Warnings'],
  ])('has each %s once under "%s", and no other code', (type, heading) => {
    expect(declared(type)).not.toEqual([]);
    expect(documented(heading).sort()).toEqual(declared(type).sort());
  });
});
