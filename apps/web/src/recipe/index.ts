export { commandOf } from './command-of';
export { typeScriptOf } from './typescript-of';
