// Stands in for the built `thread.js` when the package runs from its sources, as it does in tests.
import { fileURLToPath } from 'node:url';
import { register } from 'tsx/esm/api';

register({ tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)) });

export default await import('./thread-tasks');
