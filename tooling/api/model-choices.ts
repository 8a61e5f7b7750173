import { choicesIn, noChoice } from './flags';
import type { Run } from './sandbox';

const sharedFlags = ['dist', 'mean', 'calendar', 'mean-calendar'];
const ownFlags = ['asymmetry', 'method', 'zeros', 'presample', 'covariance'];

/** The choices that the models check, and the parser therefore does not know, as `fit` lists them. */
export async function modelChoices(run: Run): Promise<string[]> {
  const ask = async (words: string): Promise<string[] | null> => {
    const refusal = await run(`fit example:dem-gbp ${words} ${noChoice} --json`, 2);
    return choicesIn((JSON.parse(refusal) as { error: { message: string } }).error.message);
  };
  const models = (await ask('--model')) ?? [];
  const questions = [
    ...sharedFlags.map((flag) => `--${flag}`),
    ...models.flatMap((model) => ownFlags.map((flag) => `--model ${model} --${flag}`)),
  ];
  const lines = [`--model <${models.join('|')}>`];
  for (const words of questions) {
    const choices = await ask(words);
    if (choices) lines.push(`${words} <${choices.join('|')}>`);
  }
  return lines;
}
