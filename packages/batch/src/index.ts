export { loadPlugins } from './plugins/load-plugins';
export type { ModelVersions, Outcome, Runner, ThreadOptions } from './runner';
export { threadRunner } from './thread-runner';
export { runOnThreads } from './spread/run-on-threads';
export { queueRunner, type QueueOptions } from './queue/queue-runner';
export { startWorker, type QueueWorker, type WorkerOptions } from './queue/start-worker';
export { runBatch } from './batch/run-batch';
export type {
  BatchInput,
  BatchOptions,
  BatchStatus,
  BatchSummary,
  BatchTask,
  TaskSettings,
} from './batch/types';
