import type { ModelDescriptor } from '@logvol/core';
import type { ModelRegistry } from '@logvol/toolkit';
import { catalogue } from '@logvol/toolkit/internal';

export interface Offer {
  /** As they were typed. */
  readonly plugins: readonly string[];
  /** The models of the plug-ins, if there are any. */
  readonly models?: ModelRegistry;
  /** Those of all models, for specs and help. */
  readonly descriptors: readonly ModelDescriptor[];
  /** By the model's id, the options that only a spec can set, as their flags mean something else. */
  readonly specOnly: ReadonlyMap<string, readonly string[]>;
}

/** The models of this run. They are settled once, before the flags that follow from them are made. */
export const offer: Offer = { plugins: [], descriptors: catalogue.models, specOnly: new Map() };

export const PLUGIN = '--plugin';

/** Parts the modules of --plugin from the other arguments. One without a module is left for the parser to refuse. */
export function splitPlugins(all: readonly string[]): { plugins: string[]; args: string[] } {
  const [plugins, args]: string[][] = [[], []];
  for (let i = 0; i < all.length; i++) {
    if (all[i] === '--') return { plugins, args: [...args, ...all.slice(i)] };
    if (all[i] === PLUGIN && /^[^-\s]/.test(all[i + 1] ?? '')) plugins.push(all[++i]);
    else if (/^--plugin=\S/.test(all[i])) plugins.push(all[i].slice(PLUGIN.length + 1));
    else args.push(all[i]);
  }
  return { plugins, args };
}
