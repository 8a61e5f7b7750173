import { restrictionOptions } from '@logvol/core/internal/options';
import { formatTests, jobData, readSeries, type FieldEntry, type TestJobResult } from '@logvol/toolkit';
import { catalogue, modelInputs, printSpec, type OptionDescriptors } from '@logvol/toolkit/internal';
import { pick, type Flags } from '../command';
import type { ExitCode } from '../exit-code';
import { seriesOptions } from '../flags/data';
import { chosenModel, modelOptions } from '../flags/model';
import { modelNeeds } from '../input/model-input';
import { readInput } from '../input/read-input';
import { offer } from '../plugins';
import { analyse } from './analyse';
import { withHolidays } from '../input/read-calendar';

const optionsOf = (model: string): OptionDescriptors =>
  offer.descriptors.find(({ id }) => id === model)?.options ?? {};

/**
 * The model of --against, with the flags that it takes and that its spec leaves open, as the mean must be the same in
 * both. The bare name of the tested model stands for its defaults.
 */
function otherModel(flags: Flags, { model, options: own = {} }: FieldEntry): FieldEntry {
  const isBare =
    model === (chosenModel(flags).model ?? catalogue.defaultModel) && Object.keys(own).length === 0;
  const taken = pick(modelOptions(flags), optionsOf(model));
  const shared = Object.entries(isBare ? {} : taken).filter(([name]) => !(name in restrictionOptions));
  return { model, options: { ...Object.fromEntries(shared), ...own } };
}

export const test = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<TestJobResult>(flags, [file], {
    command: 'test',
    async read() {
      const { restrict: _tested, ...rest } = flags;
      const against = flags.against ? otherModel(rest, flags.against as FieldEntry) : undefined;
      const chosen = chosenModel(rest);
      const inputs = await modelInputs(against ? [chosen, against] : [chosen], offer.models);
      const { isLevels } = await modelNeeds(rest, undefined);
      const implied = isLevels && (flags.as ?? flags.returns) === undefined && ({ as: 'levels' } as const);
      const { name, content } = await readInput(file);
      const read = await readSeries(content, { name, ...implied, ...seriesOptions(flags), ...inputs });
      return {
        job: {
          ...chosen,
          data: jobData(await withHolidays(read, flags)),
          against: against && printSpec(against, optionsOf(against.model)),
        },
      };
    },
    format: formatTests,
    converged: ({ converged }) => converged,
  });
