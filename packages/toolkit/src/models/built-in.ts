import {
  aparch,
  componentGarch,
  egarch,
  figarch,
  garch,
  gjr,
  gumbelGarch,
  realizedGarch,
} from '@logvol/arch-mle';
import { ewma, historical } from '@logvol/forecast';
import { logAcd, logGarch, logHar } from '@logvol/loggarch';
import { auto } from './auto';
import { byId, type ModelFactory, type ModelRegistry, type ModelsById } from './registry';

/** The registry. A line here offers a model to jobs, saved files, batches, the command and the page. */
export const builtIn: Readonly<Record<string, ModelFactory>> = {
  'log-garch': logGarch,
  auto,
  'log-har': logHar,
  garch,
  gjr,
  egarch,
  aparch,
  figarch,
  'component-garch': componentGarch,
  'realized-garch': realizedGarch,
  'gumbel-garch': gumbelGarch,
  ewma,
  historical,
  'log-acd': logAcd,
};

/** The built-in models, and before any namesake the user's own. */
export const withBuiltIn = (models?: ModelRegistry): ModelsById => ({ ...builtIn, ...byId(models) });
