import type { Model, Several } from '@logvol/core';
import { check, type Check } from '@logvol/core/internal/options';
import type { ModelFactory } from '@logvol/toolkit';
import type { Modules, Plugins } from './types';

const specifier = check.rule<string>(
  'the path of a module or the name of a package',
  (value) => typeof value === 'string' && value.trim() !== '',
);

/** For the option `plugins`. One stands for a list of one. */
export const pluginsCheck: Check<string[]> = (value, option) =>
  [value].flat().map((one) => specifier(one, option));

export const modulesOf = (plugins: Several<string> = []): Modules => ({
  specifiers: pluginsCheck(plugins, 'plugins'),
  folder: process.cwd(),
});

/** Node runs a module once, so what was found in it holds for the life of the thread. */
const known = new Map<string, Plugins>();

export async function pluginsOf(modules: Modules): Promise<Plugins> {
  // The loader brings the code of every built-in model, which a thread without plug-ins need not start with.
  if (modules.specifiers.length === 0) return { versions: {}, digests: {} };
  const key = JSON.stringify(modules);
  const plugins = known.get(key) ?? (await (await import('./gather-models')).gatherModels(modules));
  known.set(key, plugins);
  return plugins;
}

/**
 * The models of local files and installed packages by id, for the option `models` of `runJob`, `loadModel` and
 * `restore`. Modules are found from the working folder.
 */
export async function loadPlugins(
  plugins: Several<string>,
): Promise<Readonly<Record<string, ModelFactory | Model>>> {
  return { ...(await pluginsOf(modulesOf(pluginsCheck(plugins, 'plugins')))).models };
}
