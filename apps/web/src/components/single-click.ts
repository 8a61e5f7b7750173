/** For a button that another takes the place of: the second click of a double one would press that other. */
export const singleClick =
  (act: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail < 2) act();
  };
