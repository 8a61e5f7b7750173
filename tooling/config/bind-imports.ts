import type { Plugin } from 'vite';

const NAMED = /^import (?:(\w+)|\{([^}]+)\}) from (["'].+["']);/gm;

/**
 * Vitest turns each use of an import into a chain of getters, or a proxy for a CommonJS library, which V8 cannot
 * inline. This reads each import once into a constant, on the same line. It is sound because no modules import each
 * other (`npm run layers`) and none exports a variable that changes.
 */
export const bindImports: Plugin = {
  name: 'bind-imports',
  enforce: 'post',
  transform(code, id) {
    if (!id.endsWith('.ts') || id.includes('/node_modules/')) return null;
    const bound = code.replace(NAMED, (_, single?: string, list?: string, from?: string, at?: number) => {
      const names = list?.replaceAll(' as ', ': ') ?? `default: ${single}`;
      return `import * as imported$${at} from ${from}; const {${names}} = imported$${at};`;
    });
    return { code: bound, map: null };
  },
};
