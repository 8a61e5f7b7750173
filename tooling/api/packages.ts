import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LAYERS } from '../checks/layers';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The folder of each package, from the lowest layer up. */
export const packageFolders = [...LAYERS.keys()].map((name) => join(root, 'packages', basename(name)));
