// The page without a browser: its state, its plan, and the worker's operations, called in place.
import { example } from '@logvol/toolkit';
import { openFiles } from '../src/open-files';
import { changeOf } from '../src/settings/data-fields';
import { faultOf } from '../src/settings/faults';
import { panelsOf, viewOnPage } from '../src/settings/panels';
import { planOf } from '../src/settings/plan';
import * as steps from '../src/settings/session';
import { subjectOf } from '../src/settings/subject';
import { operations } from '../src/worker/operations';
import { problemOf } from '../src/worker/problem';

const quiet = { signal: new AbortController().signal, onProgress() {}, onReading() {} };

const inPlace = (name, input) => operations[name](input, quiet);

/** The first rows of an example, as a file. */
export const fileOf = (name, rows, csv = example(name).csv) => ({
  name: `${name}.csv`,
  content: new Blob([
    csv
      .split('\n')
      .slice(0, rows + 1)
      .join('\n'),
  ]),
});

let visits = 0;

export function visitor(id = steps.start.id) {
  // The worker knows a file by its id, which follows from the number of data sets.
  const padding = Array.from({ length: 20 * ++visits }, () => steps.start.sets[0]);
  let [state, tab, reading] = [
    { ...steps.start, id, sets: [...steps.start.sets, ...padding] },
    'Forecast',
    undefined,
  ];
  const context = () => ({ ...steps.contextOn(state, tab), reading });
  const fields = () => Object.values(panelsOf(context())).flat();
  const control = (label) => fields().find((field) => field.label === label);

  async function run() {
    const { source, label } = steps.currentSet(state);
    const { request, problem } = planOf(source, context());
    const failed = (found) => {
      const { message, control: id } = faultOf(found, panelsOf(context()), context());
      return { error: message, marked: fields().find((field) => field.id === id)?.label ?? id };
    };
    if (problem) return failed(problem);
    try {
      const answer = await operations.view(request, { ...quiet, onReading: (found) => (reading = found) });
      if (!answer) return {};
      if (answer.models) state = steps.offered(state, answer.models[0], request);
      const subject = subjectOf(request, label, answer.series).map(([key, parts]) => [
        key,
        parts.join(' · '),
      ]);
      const view = viewOnPage(answer.view, panelsOf(context()));
      return { ...answer, view, request, subject: Object.fromEntries(subject) };
    } catch (error) {
      return failed(problemOf(error));
    }
  }

  return {
    control,
    context,
    /** Opens a tab, sets controls by their labels, and answers the outcome. */
    on(name, values = {}) {
      tab = name;
      for (const [label, value] of Object.entries(values))
        state = steps.changed(state, changeOf(control(label).id, value, context()), tab);
      return run();
    },
    async open(...files) {
      state = steps.withSets(
        state,
        await openFiles(inPlace, files, steps.currentSet(state).source, state.held),
      );
      tab = 'Data';
      await run();
    },
    csv: async ({ request }) => (await operations.file({ ...request, kind: 'table' }, quiet)).text(),
    hold: (model) => void (state = steps.holding(state, model)),
    async save({ request }) {
      return { name: 'model.json', content: await operations.file({ ...request, kind: 'saved' }, quiet) };
    },
  };
}
