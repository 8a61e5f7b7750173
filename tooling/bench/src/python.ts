import { spawnSync } from 'node:child_process';
import { BATCHES } from './measure';

/** Milliseconds for each of some Python statements in `y`, measured as `time` measures ours, on one BLAS thread. */
export function timesInPython(
  y: ArrayLike<number>,
  statements: readonly string[],
  setUp = '',
  batches = BATCHES,
  warmUp = 1000,
): number[] {
  const script = `
import json, sys, time, warnings
warnings.simplefilter('ignore')
import numpy as np
from arch import arch_model
y, statements = json.load(sys.stdin)
y = np.array(y)
${setUp}
def batch(code, least):
    start, calls = time.perf_counter(), 0
    while True:
        exec(code, globals())
        calls += 1
        spent = 1000 * (time.perf_counter() - start)
        if spent >= least: return spent / calls
def measure(statement):
    code = compile(statement, 'statement', 'exec')
    batch(code, ${warmUp})
    return min(batch(code, 150) for _ in range(${batches}))
print(json.dumps([measure(statement) for statement in statements]))`;
  const run = spawnSync(process.env.LOGVOL_PYTHON ?? 'python3', ['-c', script], {
    input: JSON.stringify([Array.from(y), statements]),
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
    encoding: 'utf8',
  });
  if (run.status === 0) return JSON.parse(run.stdout) as number[];
  throw new Error(
    `Python failed: ${run.error?.message ?? run.stderr}\nSet LOGVOL_PYTHON to a Python that has the package arch.`,
  );
}

export function timeInPython(y: ArrayLike<number>, statement: string, setUp = ''): number {
  return timesInPython(y, [statement], setUp)[0];
}
