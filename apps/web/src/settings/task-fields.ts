import { catalogue } from '@logvol/toolkit/internal';
import { fieldsOf } from './described';
import { isMultivariate, taskOf, type Context, type Field } from './field';
import { candidateChoices } from './model-fields';

const candidates: Field = {
  id: 'field',
  label: 'Candidate models',
  many: true,
  choices: candidateChoices,
  hint: `With none ticked, the ${catalogue.candidates.length} usual models are ranked.`,
};

/** What joins several series. Correlations start as dynamic, so that there is something to chart. */
export const systemFields: readonly Field[] = fieldsOf(catalogue.system, (option) => ({
  when: isMultivariate,
  ...(option === 'correlation' && { initial: 'dcc' }),
}));

/** The settings of the tab's own job. Each tab keeps its own values. */
export function taskFields({ tab }: Context): Field[] {
  const { options = {}, several = {} } = taskOf(tab) ?? {};
  return [
    ...fieldsOf(options, (option) => ({ id: `${tab}-${option}` })),
    ...fieldsOf(several, (option) => ({ id: `${tab}-${option}`, when: isMultivariate })),
    ...(tab === 'Compare' ? [candidates] : []),
  ];
}
