import type { Model } from '@logvol/core';
import type { ModelFactory } from '@logvol/toolkit';

/** The modules that an operator has named, and the folder that they are found from. It is plain data, for threads. */
export interface Modules {
  readonly specifiers: readonly string[];
  readonly folder: string;
}

export interface Plugins {
  /** For `runJob`. There is none without plug-ins. */
  readonly models?: Readonly<Record<string, ModelFactory | Model>>;
  readonly versions: Readonly<Record<string, number>>;
  /** Of the module that each model comes from. */
  readonly digests: Readonly<Record<string, string>>;
}
