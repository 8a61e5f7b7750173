import { egarch, garch, gjr, gumbelGarch } from '@logvol/arch-mle';
import type { ModelsById } from './registry';

/** The GARCH family. It has a file of its own so that a log-GARCH job does not load it. */
export const likelihoodModels: ModelsById = { garch, gjr, egarch, 'gumbel-garch': gumbelGarch };
