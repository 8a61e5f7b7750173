import type { TypedModel } from '../typed';
import type { ExtendedDefinition, ModelDefinition, ModelFamily } from '../definition';
import { defaultsOf, described } from '../options/describe';
import type { Model } from '../contracts';
import type { ModelDescriptor } from '../descriptor';
import { likelihoodOptions, type LikelihoodOptions } from '../likelihood/options';
import { mapNamed } from '../options/map-named';
import { check, readOptions, requireShape } from '../options/check';
import { settled } from '../options/restrictions';
import type { ShownEquation } from '../process/step';
import { createModel } from './create-model';
import { specifyInMean, type Build, type InMeanEstimator, type InMeanOptions } from './in-mean';
import { jointly } from './in-mean-search';
import { inSteps } from './in-mean-steps';
import type { Specification } from '../process/specification';
import {
  checkStep,
  specify,
  specifyOwn,
  type DirectEquation,
  type Identity,
  type OwnEquation,
} from './specify';

export interface DefinedModelOptions extends LikelihoodOptions {
  /** Zeros are ordinary values (`keep`) by default. */
  readonly zeros?: 'keep' | 'missing';
}

/** A definition as logvol's own packages may write it: an equation may bring more. */
export interface Definition<
  Settings extends object,
  Equation = ShownEquation | DirectEquation,
> extends ModelFamily<Settings, Equation> {
  /** The options of the mean, the density and the likelihood that it does not take. */
  readonly without?: readonly string[] | 'all';
  readonly example?: ModelDescriptor['example'];
  /** The model's `movedBy` under these settings, where it has one. */
  mover?(settings: Settings): Model['movedBy'];
  /** Defaults that depend on the options given. `undefined` takes one away. */
  defaults?(given: Partial<Settings>): Partial<Settings>;
}

/** `defineModel`, with the members that are not promised to other programs. */
export function modelFactory<Options extends object, Settings extends object = Options>(
  definition: Definition<Settings>,
): (options?: Options) => Model<Options> {
  return factoryWith(specify, jointly, definition);
}

/** The same for a model with an estimator of its own. A bundle of such models holds no engine for steps. */
export function estimatorFactory<Options extends object, Settings extends object = Options>(
  definition: Definition<Settings, OwnEquation>,
): (options?: Options) => Model<Options> {
  return factoryWith(specifyOwn, inSteps, definition);
}

function factoryWith<Options extends object, Settings extends object, Equation>(
  specify: (identity: Identity, equation: Equation) => Specification,
  estimator: InMeanEstimator,
  definition: Definition<Settings, Equation>,
): (options?: Options) => Model<Options> {
  const { id, version, name = id, description = name, example, without = [] } = definition;
  check.text(id, 'id');
  check.wholeNumber(1, Infinity)(version, 'version');
  const common = Object.entries(likelihoodOptions).filter(
    ([key]) => without !== 'all' && !without.includes(key),
  );
  const options = { ...Object.fromEntries(common), ...mapNamed(definition.options, (own) => described(own)) };
  const defaults = defaultsOf(options);
  const descriptor: ModelDescriptor = {
    id,
    name,
    description,
    series: 'returns',
    options,
    ...(example && { example }),
  };
  function factory(given: object = {}): Model<Options> {
    const checked = readOptions(name, given, options) as Partial<Settings>;
    const entries = Object.entries({ ...defaults, ...definition.defaults?.(checked), ...checked });
    const settings = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    const build: Build = (own) =>
      specify({ id, version, name, options: own }, definition.equation(settled(own) as Settings));
    // An option of the definition's own may have that name.
    const hasTerm = settings.inMean !== undefined && !Object.hasOwn(definition.options, 'inMean');
    const specification = hasTerm
      ? specifyInMean(settings as unknown as InMeanOptions, build, estimator)
      : build(settings);
    const movedBy = definition.mover?.(settings as Settings);
    return createModel(specification, {
      descriptor,
      withOptions: factory,
      ...(movedBy && { movedBy }),
    }) as Model<Options>;
  }
  return factory;
}

/**
 * Makes a model of your own from its parameters and one step of its recursion. The result is used like `garch`: it
 * takes a density, a mean and restrictions, and is fitted by maximum likelihood.
 */
export function defineModel(
  definition: ExtendedDefinition,
): (options?: DefinedModelOptions) => TypedModel<DefinedModelOptions>;
/** The same for a model with options of its own, on which its equation depends. */
export function defineModel<Own extends object>(
  definition: ModelFamily<Own>,
): (options?: Partial<Own> & DefinedModelOptions) => TypedModel<Own & DefinedModelOptions>;
export function defineModel(
  definition: ModelDefinition,
): (options?: DefinedModelOptions) => TypedModel<DefinedModelOptions>;
export function defineModel(definition: ExtendedDefinition | ModelFamily): (options?: object) => Model {
  requireShape('defineModel', definition, { what: 'the definition of a model, as an object', keys: [] });
  if ('equation' in definition) {
    check.objectWith('a definition', 'equation')(definition, 'definition');
    return modelFactory({ ...definition, options: definition.options ?? {} });
  }
  const { id, version, name, description } = definition;
  const factory = modelFactory({ id, version, name, description, options: {}, equation: () => definition });
  checkStep(id, definition);
  return factory;
}
