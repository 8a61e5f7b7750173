import { createProgram } from '../../apps/cli/src/program';

type Command = ReturnType<typeof createProgram>;
type Option = Command['options'][number];

/** A value that no flag with choices accepts. The refusal lists those that it does. */
export const noChoice = '?';

/** The choices that a refusal lists, sorted, or `null` if it lists none. */
export function choicesIn(message: string): string[] | null {
  const list = /one of:? (.*?)(, not "|\.$)/.exec(message)?.[1];
  return list === undefined ? null : list.split(', ').sort();
}

function choicesOf(option: Option): string[] | null {
  try {
    option.parseArg?.(noChoice, undefined);
    return null;
  } catch (error) {
    return choicesIn((error as Error).message);
  }
}

function flagLine(option: Option): string {
  const value = `<${choicesOf(option)?.join('|') ?? 'value'}>`;
  return [
    option.long,
    option.short,
    option.required && value,
    option.optional && `[${value}]`,
    option.mandatory && '(required)',
    option.hidden && '(not in the help)',
  ]
    .filter(Boolean)
    .join(' ');
}

/** A command's names and arguments, and then a sorted line for each flag. Help texts are left out. */
export function usageOf(command: Command): string[] {
  const words = command.registeredArguments.map((argument) => {
    const word = `${argument.name()}${argument.variadic ? '...' : ''}`;
    return argument.required ? `<${word}>` : `[${word}]`;
  });
  const names = [command.name(), ...command.aliases()].join('|');
  return [[names, ...words].join(' '), ...command.options.map(flagLine).sort()];
}

/** The command's own parser. Its build writes the version in, so here a global stands for it. */
export function parser(): Command {
  Object.assign(globalThis, { LOGVOL_VERSION: '0.0.0' });
  // It adds the flags only of those commands that its arguments name.
  const names = createProgram([], () => undefined).commands.map((command) => command.name());
  return createProgram(names, () => undefined);
}
