import { cases, type Case } from './cases';
import { parser, usageOf } from './flags';
import { jsonKeys } from './json-keys';
import { modelChoices } from './model-choices';
import type { Files } from './record';
import { inSandbox, type Run } from './sandbox';

const section = (title: string, lines: readonly string[]): string => `# ${title}\n${lines.join('\n')}\n`;

async function keysOf(name: string, { title, runs, exit }: Case, run: Run): Promise<string> {
  const results: unknown[] = [];
  for (const words of runs) {
    const output = await run(`${name} ${words}`, exit);
    // Without --json, a batch prints JSON Lines.
    const texts = words.endsWith('--json') ? [output] : output.trim().split('\n');
    results.push(...texts.map((text): unknown => JSON.parse(text)));
  }
  return section(`JSON: ${title}`, jsonKeys(results));
}

/** A file for each command, with its flags and JSON keys, and one for the program as a whole. */
export function commandRecords(): Promise<Files> {
  const program = parser();
  return inSandbox(async (run) => {
    const whole = [
      section('Usage', usageOf(program)),
      section('Commands', program.commands.map((command) => command.name()).sort()),
      section('Choices that the models check', await modelChoices(run)),
    ];
    const files = new Map([['logvol.txt', whole.join('\n')]]);
    for (const command of program.commands) {
      const name = command.name();
      if (!Object.hasOwn(cases, name) && command.options.some(({ long }) => long === '--json'))
        throw new Error(`"logvol ${name}" prints JSON, so it needs a case in tooling/api/cases.ts.`);
      const sections = [section('Usage', usageOf(command))];
      for (const entry of cases[name] ?? []) sections.push(await keysOf(name, entry, run));
      files.set(`logvol-${name}.txt`, sections.join('\n'));
    }
    return files;
  });
}
