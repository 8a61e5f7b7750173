export { commandOf } from './command-of';
export type { Recipe } from './recipe';
export { typeScriptOf } from './typescript-of';
