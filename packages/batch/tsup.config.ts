import { library } from '../../tooling/config/tsup';

export default library({
  entry: { index: 'src/index.ts', thread: 'src/thread-tasks.ts' },
  platform: 'node',
  // The CommonJS build needs `import.meta.url` to find `thread.js`.
  shims: true,
});
