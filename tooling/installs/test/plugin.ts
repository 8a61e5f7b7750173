import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { onRedis, startRedis, withoutRedis } from '../../config/redis.ts';
import { root } from '../../release/manifest.ts';
import type { Project } from './project.ts';

const PLUGIN = ['--plugin', 'logvol-shifted-garch'];
const DAX = ['example:eu-stocks', '--column', 'DAX'];
const BATCH = ['batch', 'example:eu-stocks', ...PLUGIN, '--model', 'shifted-garch:shift=constant'];

/** Adds the tarball of `examples/plugin` to a project that has `logvol`, and uses it. */
export function itTakesThePlugin(project: Project): void {
  const main = join(project.folder, 'node_modules/logvol/dist/cli/main.js');
  const logvol = (...args: string[]) => project.run('node', main, ...args);
  const json = (...args: string[]) => project.json('node', main, ...args, '--json');

  describe('with the example of a plug-in', () => {
    let fit;
    let onThreads: string;
    beforeAll(async () => {
      cpSync(join(root, 'examples/plugin'), join(project.folder, 'source'), { recursive: true });
      await project.run('npm', 'pack', './source');
      await project.install('./logvol-shifted-garch-1.0.0.tgz');
      const model = ['--model', 'shifted-garch', '--shift', 'constant'];
      fit = await json('fit', ...DAX, ...PLUGIN, ...model, '--save', 'shifted.json');
      onThreads = await logvol(...BATCH, '--threads', '2');
    });

    it("passes the package's own tests", async () => {
      expect(await project.run('npm', 'test', '--prefix', 'source')).toMatch(/pass 3$/m);
    });

    it('fits with its flag, and is compared', async () => {
      expect(fit).toMatchObject({ converged: true, model: { name: 'AGARCH(1,1)' } });
      const field = ['--model', 'garch,shifted-garch:shift=constant', '--refit', '500'];
      const { models } = await json('compare', ...DAX, ...PLUGIN, ...field);
      const [plain, shifted] = models.toSorted((a, b) => a.index - b.index).map(({ inSample }) => inSample);
      // A comparison adds up the likelihood again, over the observations that its models share.
      expect(shifted.logLikelihood).toBeCloseTo(fit.logLikelihood, 8);
      expect(shifted.logLikelihood).toBeGreaterThan(plain.logLikelihood);
    });

    it('loads what it saved, but only with the plug-in', async () => {
      const load = ['fit', ...DAX, '--load', 'shifted.json'];
      expect(await json(...load, ...PLUGIN)).toMatchObject({ params: fit.params, next: fit.next });
      await expect(logvol(...load)).rejects.toThrow(/"shifted-garch" is not built in.*--plugin MODULE/);
    });

    it('runs a batch on threads, by the command and by the library', async () => {
      const lines = onThreads
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      expect(lines.map(({ status }) => status)).toEqual(['ok', 'ok', 'ok', 'ok']);
      expect(lines[0].params).toEqual(fit.params);
      const script = `const runner = require('logvol/batch').threadRunner({ threads: 1, plugins: 'logvol-shifted-garch' });
        const data = { returns: require('logvol').exampleReturns('dem-gbp') };
        runner.run({ command: 'fit', model: 'shifted-garch', data })
          .then((outcome) => console.log(JSON.stringify(outcome))).finally(runner.close);`;
      expect(await project.json('node', '--input-type=commonjs', '-e', script)).toMatchObject({
        result: { converged: true, model: { name: 'NAGARCH(1,1)' } },
      });
    });

    it.skipIf(withoutRedis)(onRedis('gives the same lines on the queue'), async () => {
      // The checkout's BullMQ spares an install.
      const bullmq = realpathSync(join(root, 'packages/batch/node_modules/bullmq'));
      symlinkSync(bullmq, join(project.folder, 'node_modules/bullmq'), 'junction');
      const redis = await startRedis();
      onTestFinished(redis.stop);
      const args = [main, 'worker', '--queue', redis.url, '--threads', '1', ...PLUGIN];
      const worker = spawn(process.execPath, args, { cwd: project.folder });
      const ended = once(worker, 'close');
      onTestFinished(async () => void (worker.kill('SIGKILL'), await ended));
      let said = '';
      worker.stderr.on('data', (text) => (said += text));
      await vi.waitFor(() => expect(said).toContain('Taking jobs'), 60_000);
      expect(await logvol(...BATCH, '--queue', redis.url)).toBe(onThreads);
    });
  });
}
