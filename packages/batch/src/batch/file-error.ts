import { getSystemErrorMap } from 'node:util';
import { LogvolError } from '@logvol/core';

/** Runs a file operation, and turns the system's refusal into a `LogvolError`. */
export function onFile<Value>(verb: 'read' | 'write', path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error && 'errno' in error)) throw error;
    const reason = getSystemErrorMap().get(Number(error.errno))?.[1] ?? error.message;
    const fix =
      verb === 'read' ? 'the path and its permissions' : 'the path, its permissions and the free space';
    const message = `Cannot ${verb} "${path}": ${reason}. Check ${fix}.`;
    throw new LogvolError(verb === 'read' ? 'unreadable-file' : 'unwritable-file', message);
  }
}
