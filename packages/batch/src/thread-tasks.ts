// What a thread of the pool can be asked to do. Each build makes `thread.js` of this file.
export { answerJob } from './outcome';
export { readJobs } from './batch/read-jobs';
export { runChunk } from './batch/run-chunk';
export { surveySources } from './batch/survey-sources';
