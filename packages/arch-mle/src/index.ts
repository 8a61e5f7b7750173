export { egarch, garch, gjr, gumbelGarch } from './models';
export type { EgarchOptions, GarchOptions, GjrOptions, GumbelGarchOptions } from './options';
