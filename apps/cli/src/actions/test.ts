import type { OptionDescriptors } from '@logvol/core';
import { printSpec } from '@logvol/core/internal/options';
import { formatTests, jobData, readSeries, type FieldEntry, type TestJobResult } from '@logvol/toolkit';
import { catalogue, modelInputs, otherModel } from '@logvol/toolkit/internal';
import type { Flags } from '../command';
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

export const test = (flags: Flags, [file]: readonly string[]): Promise<ExitCode> =>
  analyse<TestJobResult>(flags, [file], {
    command: 'test',
    async read() {
      const { restrict: _tested, ...rest } = flags;
      const chosen = chosenModel(rest);
      const other = flags.against as FieldEntry | undefined;
      const tested = { model: chosen.model ?? catalogue.defaultModel, options: modelOptions(rest) };
      const against = other && otherModel(other, tested, optionsOf(other.model));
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
