import type { Block, View } from '@logvol/toolkit';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { viewOnPage, type Panels } from '../settings/panels';
import { counted, describeSeries } from '../settings/subject';
import type { Reading } from '../worker/types';
import { ViewPanel } from './view';

const COLUMNS_SHOWN = 40;

function viewOf(name: string, { columns, rows, preview, choices, warnings, series }: Reading): View {
  const decided: Block = {
    kind: 'facts',
    facts: choices.map(({ what, value, reason }) => [
      what[0].toUpperCase() + what.slice(1),
      `${value}: ${reason}`,
    ]),
  };
  const first: Block = {
    kind: 'table',
    headings: columns.slice(0, COLUMNS_SHOWN),
    rows: preview.map((row) => row.slice(0, COLUMNS_SHOWN)),
    note: `${preview.length} of ${counted(rows)} rows, and ${Math.min(columns.length, COLUMNS_SHOWN)} of ${counted(columns.length)} columns.`,
  };
  return {
    title: `How ${name} was understood`,
    lead: series
      ? `${series.names.join(', ')}: ${describeSeries(series)}. Each choice below can be changed under Data.`
      : 'The table was found, but no series has been taken from it yet.',
    figures: [],
    warnings,
    sections: [
      { title: 'First rows of the file', blocks: [first] },
      { title: 'What was decided, and why', blocks: [decided] },
    ],
  };
}

/** The first rows of a file, and the reader's choices. */
export function ReadingPanel({
  name,
  reading,
  panels,
}: {
  name: string;
  reading: Reading;
  panels: Panels;
}): VNode {
  return <ViewPanel view={useMemo(() => viewOnPage(viewOf(name, reading), panels), [name, reading])} />;
}
