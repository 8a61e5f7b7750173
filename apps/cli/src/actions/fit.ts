import { formatFit, jobData, loadModel, readSeries, runJob } from '@logvol/toolkit';
import type { Flags } from '../command';
import { exitCode, type ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { chosenModel } from '../flags/model';
import { columnsOf, planOutput, show } from '../output';
import { readInput } from '../read-input';

/** Reads levels because the model needs them, and says so among the choices. */
const readLevels: typeof readSeries = async (content, options) => {
  const found = await readSeries(content, { ...options, as: 'levels' });
  const choices = found.choices.map((choice) =>
    choice.option === 'as' ? { ...choice, reason: 'the default for this model' } : choice,
  );
  return { ...found, choices };
};

export async function fit(flags: Flags, [file]: readonly string[]): Promise<ExitCode> {
  const output = planOutput(flags, [file]);
  const { model, options } = chosenModel(flags);
  const { columns, series } = await loadModel(model, options);
  const impliesLevels = series === 'levels' && flags.as === undefined && flags.returns === undefined;

  const { name, content } = await readInput(file);
  const asked = { name, ...seriesOptions(flags), x: columns };
  const data = jobData(await (impliesLevels ? readLevels(content, asked) : readSeries(content, asked)));
  const job = { command: 'fit', model, options, data, table: output.table !== undefined } as const;
  const { table = {}, ...result } = await runJob(job);

  await show(output, {
    result,
    text: () => formatFit(result, { warnings: false }),
    columns: () => columnsOf(table),
  });
  return result.converged ? exitCode.success : exitCode.notConverged;
}
