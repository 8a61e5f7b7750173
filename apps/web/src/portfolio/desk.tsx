import { checkCells, count, type CellFault, type OnOffer } from '@logvol/toolkit/internal';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Downloads } from '../components/downloads';
import { Panel } from '../components/panel';
import { Subject } from '../components/result';
import { Status } from '../components/status';
import { ViewPanel } from '../components/view';
import type { Fault } from '../settings/faults';
import type { Value, Values } from '../settings/field';
import { chosenModel } from '../settings/model-fields';
import { fieldFor, onPage, viewOnPage, type Panels } from '../settings/panels';
import { subjectOf } from '../settings/subject';
import { useAnalysis, type Analysis } from '../use-analysis';
import type { Outcome, Problem } from '../worker/types';
import { bookPanels, bookPlan, contextOf, JOBS, type Mode } from './fields';
import { Positions } from './positions';
import { PriceFiles } from './price-files';
import { TrafficLights } from './traffic-lights';
import { EXAMPLE_ID, type Book } from './use-book';

interface Props {
  readonly book: Book;
  readonly offers: readonly (Outcome<OnOffer> | undefined)[];
  readonly mode: Mode;
  readonly values: Values;
  readonly isTyping: boolean;
  readonly onMode: (mode: Mode) => void;
  readonly onChange: (id: string, value: Value, isTyping?: boolean) => void;
}

/** The reader counts the positions that it was given, which are not the table's rows where some are empty. */
const withoutPlace = (message: string): string =>
  message.replace(/ \((line|record) \d+ of the positions\)/, '');

function faultOf(problem: Problem, panels: Panels): Fault {
  const option = problem.option ?? (problem.code === 'too-short' ? 'window' : undefined);
  return { message: withoutPlace(onPage(problem, panels)), control: fieldFor(option, panels)?.id };
}

/** What the user has yet to give or to correct, before anything can be computed. */
function lackOf(
  { book, offers }: Props,
  { positions, faults }: ReturnType<typeof checkCells>,
): string | undefined {
  if (book.files.length === 0) return 'Add the price files of your positions.';
  if (offers.some((offer) => offer && 'problem' in offer))
    return 'A price file cannot be read. Set its format under “Prices”, or remove it.';
  if (faults.length > 0) return `Correct the marked ${faults.length > 1 ? 'cells' : 'cell'} in the table.`;
  return positions.length === 0 ? 'Type, paste or load your positions.' : undefined;
}

const MOST_FILES = 3;

/** Which model and book a result is for, and a backtest's verdict. */
function Heading({ request, lights }: NonNullable<Analysis['result']>): VNode {
  const { positions = [], files = [] } = request.book ?? {};
  const prices =
    files.length > MOST_FILES ? count(files.length, 'price file') : files.map(({ name }) => name).join(', ');
  const [model] = subjectOf(request, '', undefined);
  return (
    <>
      <Subject rows={[model, ['Book', [count(positions.length, 'position'), prices]]]} />
      {lights && <TrafficLights lights={lights} />}
    </>
  );
}

/** The cell of the position that a failure names, such as one whose prices have stopped. */
function cellAtFault({ rows }: Book, fault?: Fault): CellFault[] {
  const named = fault && !fault.control && /^(?:The p|P)osition "(.*?)"(?=[:, ])/.exec(fault.message);
  const row = named ? rows.findIndex(({ name }) => name?.trim() === named[1]) : -1;
  return fault && row >= 0 ? [{ row, part: 'name', message: fault.message }] : [];
}

/** A book and its settings, beside its risk or its backtest. */
export function Desk(props: Props): VNode {
  const { book, offers, mode, values, isTyping, onMode, onChange } = props;
  const known = offers.flatMap((offer) => (offer && 'value' in offer ? offer.value : []));
  const names =
    known.length > 0 && known.length === offers.length ? known.flatMap((own) => own.names) : undefined;
  const checked = useMemo(() => checkCells(book.rows, names), [book.rows, String(names)]);
  const isReading = book.isOpening || offers.includes(undefined);
  const lack = isReading ? undefined : lackOf(props, checked);

  // The example's figures are no earlier result of the user's own book.
  const scope = book.files[0]?.id === EXAMPLE_ID ? 'example book' : 'book';
  const input = { positions: checked.positions, files: book.files };
  const plan = isReading || lack ? { problem: { message: '' } } : bookPlan(mode, values, input);
  const run = useAnalysis(plan, scope, mode, isTyping);
  const analysis: Analysis = isReading ? { ...run, status: 'busy' } : run;
  const { status, result } = analysis;
  const panels = bookPanels(mode, values);
  const fault = isReading || lack ? undefined : analysis.problem && faultOf(analysis.problem, panels);
  const faults = [...checked.faults, ...cellAtFault(book, fault)];
  const orEarlier = analysis.problem?.code === 'stale-series' ? ', or give an earlier date under “To”' : '';
  const advice =
    lack ?? (faults.length > 0 && !isReading ? `Correct the marked position${orEarlier}.` : undefined);
  const view = useMemo(() => result && viewOnPage(result.view, panels), [result]);
  const common = { context: contextOf(values), fault, onChange };

  return (
    <div class="workbench portfolio">
      <aside class="sidebar" aria-label="Settings">
        <Panel
          title="Prices"
          gist={count(book.files.length, 'file')}
          more="Columns and file format"
          fields={panels.data}
          {...common}
        >
          <PriceFiles book={book} offers={offers} panels={panels} />
        </Panel>
        <Panel title={`${mode} settings`} more="More settings" fields={panels.task} {...common} />
        <Panel
          title="Model of each position"
          gist={chosenModel(common.context).name}
          more="Terms and estimation"
          fields={panels.model}
          {...common}
        />
      </aside>
      <div class="stage">
        <Positions
          positions={checked.positions}
          {...{ book, faults, panels }}
          series={[...new Set(known.flatMap(({ usual }) => usual))]}
        />
        <div class="status-place">
          {advice ? (
            <p class="status">
              {advice}
              {result && ' The result shown is for the earlier book.'}
            </p>
          ) : (
            <Status analysis={analysis} fault={fault} />
          )}
        </div>
        <p class="unseen" role="status">
          {status === 'done' ? result?.view.lead : status === 'cancelled' && 'Cancelled.'}
        </p>
        <section class={`result ${status}`} aria-label="Result" aria-busy={status === 'busy'}>
          <div class="toolbar">
            <div class="modes" role="group" aria-label="Figures">
              {(Object.keys(JOBS) as Mode[]).map((own) => (
                <button type="button" class="button" aria-pressed={own === mode} onClick={() => onMode(own)}>
                  {own}
                </button>
              ))}
            </div>
            {view && result?.request.job && (
              <Downloads
                view={view}
                request={result.request}
                job={result.request.job}
                isStale={status !== 'done'}
              />
            )}
          </div>
          {view && (
            <div class="answer" inert={status === 'failed' || status === 'cancelled'}>
              <ViewPanel view={view} scope={scope} belowTitle={result && <Heading {...result} />} />
            </div>
          )}
          {!view && status === 'busy' && <div class="skeleton" />}
        </section>
      </div>
    </div>
  );
}
