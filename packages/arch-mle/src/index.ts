export { aparch, type AparchOptions } from './models/aparch';
export { componentGarch, type ComponentGarchOptions } from './models/component-garch';
export { egarch, type EgarchOptions } from './models/egarch';
export { figarch, type FigarchOptions } from './models/figarch';
export { garch, type GarchOptions } from './models/garch';
export { gjr, type GjrOptions } from './models/gjr';
export { gumbelGarch, type GumbelGarchOptions } from './models/gumbel-garch';
export { realizedGarch, type RealizedGarchOptions } from './models/realized-garch';
export type { ExtensionOptions } from './extended/extension';
