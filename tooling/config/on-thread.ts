import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

const MOST_MILLISECONDS = 120_000;

interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly answered: Int32Array;
}

export interface Ended {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

let thread: Thread | undefined;

function startThread(main: string): Thread {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('./command-thread.js', import.meta.url), {
    workerData: { main, port: port2, answered },
    transferList: [port2],
    execArgv: [],
    // Node must not serve the thread's own streams, which are replaced.
    stdout: true,
    stderr: true,
  });
  worker.unref();
  return { worker, port, answered };
}

/**
 * Runs the built command on one thread that outlasts the call, and waits for it. A new process would spend most of its
 * time on compiling the numerical code again.
 */
export function onThread(
  main: string,
  args: readonly string[],
  { cwd = '.', input }: { cwd?: string; input?: string | Uint8Array },
): Ended {
  const { worker, port, answered } = (thread ??= startThread(main));
  const home = process.cwd();
  process.chdir(cwd);
  Atomics.store(answered, 0, 0);
  port.postMessage({ args, input });
  Atomics.wait(answered, 0, 0, MOST_MILLISECONDS);
  process.chdir(home);
  const reply: Ended | { fault: string } = receiveMessageOnPort(port)?.message ?? {
    fault: 'The command did not end.',
  };
  if (!('fault' in reply)) return reply;
  thread = undefined;
  void worker.terminate();
  throw new Error(`logvol ${args.join(' ')}: ${reply.fault}`);
}
