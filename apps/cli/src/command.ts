import type { Option } from 'commander';
import type { ExitCode } from './exit-code';

/** What a command's help shows and its parser accepts. Its code is loaded only when it runs. */
export interface CommandSpec {
  readonly name: string;
  readonly summary: string;
  /** `several` if it joins any number of files. */
  readonly takesFile: boolean | 'several';
  /** What a command that takes no file takes in its place. */
  readonly argument?: readonly [usage: string, help: string];
  /** Each has its heading in the help. */
  readonly flags: () => readonly Option[];
  readonly examples: readonly string[];
  readonly run: (flags: Flags, files: readonly string[]) => Promise<ExitCode>;
}

/** The flags that the user typed, parsed and named in camelCase. Defaults are left to the library. */
export type Flags = Readonly<Record<string, unknown>>;

/** The values of those flags that one of the tables of options has. */
export function pick(flags: Flags, ...tables: readonly object[]): Flags {
  return Object.fromEntries(
    Object.entries(flags).filter(([name]) => tables.some((table) => Object.hasOwn(table, name))),
  );
}
