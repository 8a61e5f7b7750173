import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { sep } from 'node:path';

const isWindows = sep === '\\';
const hasWildcard = (text: string): boolean => /[*?]/.test(text);

/** Whether a name fits a pattern. It goes back only to the last star, so that many stars cost little. */
function fits(name: string, pattern: string): boolean {
  const [letters, wanted] = [name, pattern].map((text) => [...(isWindows ? text.toLowerCase() : text)]);
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < letters.length) {
    if (wanted[next] === '*') [star, resume] = [next++, at];
    else if (wanted[next] === '?' || wanted[next] === letters[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++resume, star + 1];
    else return false;
  }
  return wanted.slice(next).every((letter) => letter === '*');
}

/** As in a shell, a folder that cannot be listed holds no match, and a hidden name needs its dot spelt out. */
function entries(folder: string, pattern: string): Dirent[] {
  try {
    return readdirSync(folder || '.', { withFileTypes: true }).filter(
      ({ name }) => fits(name, pattern) && (name[0] !== '.' || pattern[0] === '.'),
    );
  } catch {
    return [];
  }
}

function matches(folder: string, [step, ...rest]: readonly string[]): string[] {
  if (step === '**' && rest.length > 0) {
    const below = entries(folder, '*').filter((entry) => entry.isDirectory());
    return [
      ...matches(folder, rest),
      ...below.flatMap(({ name }) => matches(folder + name + sep, [step, ...rest])),
    ];
  }
  const names = hasWildcard(step) ? entries(folder, step).map(({ name }) => name) : [step];
  return names.flatMap((name) =>
    rest.length > 0 ? matches(folder + name + sep, rest) : existsSync(folder + name) ? [folder + name] : [],
  );
}

/** The paths that `*`, `?` and `**` stand for, in order. A path that exists as written, or matches nothing, stays as it is. */
export function expandPattern(path: string): string[] {
  if (!hasWildcard(path) || existsSync(path)) return [path];
  const found = matches('', path.split(isWindows ? /[\\/]/ : '/'));
  return found.length > 0 ? [...new Set(found)].sort() : [path];
}
