import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FLOORS } from '../checks/floors';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The folder of each package, from the lowest floor up. */
export const packageFolders = [...FLOORS.keys()].map((name) => join(root, 'packages', basename(name)));
