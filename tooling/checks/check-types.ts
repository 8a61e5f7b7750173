// Checks the types of all sources with the native compiler, which is ten times as fast as the one that other tools load.
import { runTool } from '../bootstrap/run.js';

/** The whole workspace; the packages that must do without Node's globals; and those that must do without the DOM's too. */
const PROJECTS = [
  'tsconfig.json',
  'tooling/config/tsconfig.browser.json',
  'tooling/config/tsconfig.worker.json',
];

const failed = PROJECTS.filter((project) => runTool('typescript-native', ['-p', project]) !== 0);
if (failed.length > 0) {
  console.error(`The types have faults under ${failed.join(' and ')}.`);
  process.exitCode = 1;
}
