export { commandOf } from './command-of';
export { ITS_DATA, recipeOf } from './recipe';
export { typeScriptOf } from './typescript-of';
