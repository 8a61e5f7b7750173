// Runs the built command again and again for `on-thread.ts`, with streams that stand in for those of a process.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import v8 from 'node:v8';
import { runInThisContext } from 'node:vm';
import { workerData } from 'node:worker_threads';

const { main, port, answered } = workerData;

// V8's flags hold for the whole process, so those for one small fit would slow every later test.
v8.setFlagsFromString = () => undefined;

let command;

function answer(reply) {
  port.postMessage(reply);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function load() {
  const filename = join(dirname(main), 'start.js');
  const module = { exports: {} };
  runInThisContext(readFileSync(filename, 'utf8'), { filename })(module, createRequire(main), filename);
  return module.exports;
}

const standIn = (name, value) => Object.defineProperty(process, name, { value, configurable: true });
const sink = (chunks) => new Writable({ write: (chunk, _, done) => (chunks.push(chunk), done()) });
const textOf = (chunks) => Buffer.concat(chunks).toString();

// The caller is blocked, so it would not hear of the thread's end in the usual way.
process.on('uncaughtException', (error) => answer({ fault: String(error?.stack ?? error) }));
process.on('exit', (code) => answer({ fault: `The command ended its process with code ${code}.` }));

port.on('message', async ({ args, input }) => {
  const output = { stdout: [], stderr: [] };
  standIn('stdin', Readable.from(input === undefined ? [] : [Buffer.from(input)]));
  standIn('stdout', sink(output.stdout));
  standIn('stderr', sink(output.stderr));
  process.argv = [process.execPath, main, ...args];
  await (command ??= load()).start();
  // The command takes back its signal listeners two turns after a write.
  for (let turn = 0; turn < 2; turn++) await setImmediate();
  answer({ status: process.exitCode, stdout: textOf(output.stdout), stderr: textOf(output.stderr) });
});
