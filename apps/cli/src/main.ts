#!/usr/bin/env node
import { run } from './run';
import { watchStreams } from './system/streams';

watchStreams();
process.exitCode = await run(process.argv.slice(2));
