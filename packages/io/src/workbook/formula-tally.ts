/**
 * Stands in for a result that is not there. The error for a cell that is no number quotes it. Its digit keeps a close
 * of such cells from being passed over for another column.
 */
export const uncalculated = '#formula never calculated (0 or no result): recalculate and save the workbook';

/**
 * Programs that write formulas cannot calculate them, and store a placeholder, mostly 0, as each result. One 0 may be
 * true, so the formulas are judged by the column.
 */
export class FormulaTally {
  private readonly placeholders = new Map<number, number>();
  private readonly calculated = new Set<number>();

  /** @param stale whether the workbook asks to be calculated when it is opened */
  constructor(private readonly stale: boolean) {}

  add(column: number, likePlaceholder: boolean): void {
    if (likePlaceholder) this.placeholders.set(column, (this.placeholders.get(column) ?? 0) + 1);
    else this.calculated.add(column);
  }

  /** Whether the results of a column's formulas are placeholders. */
  neverCalculated(column: number): boolean {
    const count = this.placeholders.get(column) ?? 0;
    if (count === 0 || this.calculated.has(column)) return false;
    const noneCalculated = this.calculated.size === 0;
    return this.stale ? noneCalculated || count > 1 : noneCalculated && count > 2;
  }
}
