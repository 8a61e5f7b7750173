import { library } from '../../tooling/config/tsup';

export default library({ entry: ['src/index.ts', 'src/*/index.ts'], splitting: true });
