import type { Option } from 'commander';
import type { ExitCode } from './exit-code';

/** What a command's help shows and its parser accepts. Its code is loaded only when it runs. */
export interface CommandSpec {
  readonly name: string;
  readonly summary: string;
  readonly takesFile: boolean;
  /** What a command that takes no file takes in its place. */
  readonly argument?: readonly [usage: string, help: string];
  /** Groups of flags by their heading in the help. */
  readonly flags: () => Readonly<Record<string, readonly Option[]>>;
  readonly examples: readonly string[];
  readonly run: (flags: Flags, files: readonly string[]) => Promise<ExitCode>;
}

/** The flags that the user typed, parsed and named in camelCase. Defaults are left to the library. */
export type Flags = Readonly<Record<string, unknown>>;

/** The values of those flags that belong to a group. */
export function pick(flags: Flags, group: readonly Option[]): Flags {
  const names = new Set(group.map((option) => option.attributeName()));
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.has(name)));
}
