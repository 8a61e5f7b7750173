import type { Option } from 'commander';
import { PLUGIN } from '../plugins';
import { flag } from './flag';

/** The modules are taken from the arguments before they are parsed, so the parser meets only a faulty --plugin. */
export const pluginFlag = (): Option =>
  flag(
    `${PLUGIN} <MODULE>`,
    'add the models of a JavaScript file or an installed package, with their flags. Repeat it for several',
    (text, refuse) => refuse(`needs a file or a package, not "${text}"`),
  ).helpGroup('Model:');
