/** Each package's layer. A package may import only from lower layers. */
export const LAYERS: ReadonlyMap<string, number> = new Map(
  [
    ['linalg', 'distributions'],
    ['optim'],
    ['core'],
    ['arma', 'inference', 'io'],
    ['loggarch', 'arch-mle', 'dcc', 'forecast', 'datasets'],
    ['multivariate'],
    ['selection', 'risk'],
    ['report'],
    ['toolkit'],
    ['batch'],
  ].flatMap((names, index) => names.map((name) => [`@logvol/${name}`, index + 1] as const)),
);

export const CORE = '@logvol/core';

/** The only package that may use Node's own modules. */
export const NODE_PACKAGE = '@logvol/batch';

/** The entry points `@logvol/core/internal/*`. Each may import only those before it. */
export const CORE_PARTS: readonly string[] = [
  'options',
  'data',
  'statistics',
  'checks',
  'process',
  'likelihood',
  'model',
];
