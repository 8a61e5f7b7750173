import { formatTable, type TestJobResult } from '@logvol/toolkit';
import type { Answer } from '../worker/types';

/** The tests as tables for a paper. The worker loads this with its first test. */
export const tablesOf = (result: object): Answer['tables'] => ({
  LaTeX: formatTable(result as TestJobResult, { format: 'latex' }),
  Markdown: formatTable(result as TestJobResult, { format: 'markdown' }),
});
