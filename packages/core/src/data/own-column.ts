/** The key in `x` of one series' own values of an observed column, such as `range[DAX]`, where there are several series. */
export const ownColumn = (column: string, series: string): string => `${column}[${series}]`;
