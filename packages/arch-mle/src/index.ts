export { egarch, type EgarchOptions } from './models/egarch';
export { garch, type GarchOptions } from './models/garch';
export { gjr, type GjrOptions } from './models/gjr';
export { gumbelGarch, type GumbelGarchOptions } from './models/gumbel-garch';
