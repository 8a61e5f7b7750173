import { execFileSync, spawnSync } from 'node:child_process';
import { logvol, main } from './logvol';

/**
 * Runs a line that calls `logvol`. The shell reads its words, and they go to the shared thread. A line that may have a
 * pipe, a redirection or a second command is left to the shell whole.
 */
export function inShell(line, cwd, shell = 'sh') {
  const env = { ...process.env, NODE: process.execPath, MAIN: main };
  const options = { cwd, env, encoding: 'utf8' };
  if (/[|&;<>`]|\$\(/.test(line))
    return spawnSync(shell, ['-c', `logvol() { "$NODE" "$MAIN" "$@"; }; ${line}`], options);
  const words = execFileSync(shell, ['-c', `logvol() { printf '%s\\0' "$@"; }; ${line}`], options);
  return logvol(words.split('\0').slice(0, -1), { cwd });
}
