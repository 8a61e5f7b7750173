import { pathToFileURL } from 'node:url';
import type { Plugin } from 'vite';

const UNUSED =
  /[\\/]node_modules[\\/](d3-geo|d3-scale-chromatic)[\\/](dist|src)[\\/](index\.js|d3-[\w-]+\.mjs)$/;

/** Plot calls these for every chart. */
const KEPT = ['geoPath', 'geoTransform'];

/** Plot names every map projection and colour scheme, and no chart uses one. Each becomes a function that throws. */
export const withoutUnusedDrawing: Plugin = {
  name: 'without-unused-drawing',
  apply: 'build',
  async load(id) {
    const library = UNUSED.exec(id)?.[1];
    if (library === undefined) return null;
    const names = Object.keys((await import(pathToFileURL(id).href)) as object);
    const exported = names.map((name) =>
      KEPT.includes(name)
        ? `export { ${name} } from ${JSON.stringify(`${id}?whole`)};`
        : `export { absent as ${name} };`,
    );
    return `function absent() { throw new Error('The page is built without ${library}.'); }${exported.join('')}`;
  },
};
