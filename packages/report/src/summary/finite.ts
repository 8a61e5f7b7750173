/** JSON has no NaN or infinity, so a number that does not exist is `null`. */
export function finite(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}
