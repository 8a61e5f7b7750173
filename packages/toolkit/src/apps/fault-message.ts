/** For whatever was thrown that is no `LogvolError`. */
export const faultMessage = (thrown: unknown, hasPlugins: boolean): string =>
  `This is a fault in ${hasPlugins ? 'a plug-in or in ' : ''}logvol, not in your input. Please report it: ${String(thrown)}`;
