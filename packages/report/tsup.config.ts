import { library } from '../../tooling/config/tsup';

// Split CommonJS would turn the `import()` of Plot, an ES module, into `require`. The entries share no state.
export default library({ splitting: undefined });
