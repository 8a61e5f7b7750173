/**
 * How a value is written as text, and so which flag and which control it gets:
 * - `flag`: true or false
 * - `integer`, `number`, `text`, `choice`: one value
 * - `lags` (`1-3,7`), `numbers`, `names`, `choices`: a list
 * - `values` (`beta1=0.9`), `ranges` (`beta1=0:0.95`): by name
 * - `code`: an object of the user's, which only the library takes
 */
export type OptionType =
  | 'flag'
  | 'integer'
  | 'number'
  | 'text'
  | 'choice'
  | 'lags'
  | 'numbers'
  | 'names'
  | 'choices'
  | 'values'
  | 'ranges'
  | 'code';

/** All that is known of one option. Flags, controls, job schemas and shown code derive from it. Less `check`, it is plain JSON. */
export interface OptionDescriptor<Value = unknown> {
  readonly type: OptionType;
  /** A few words for a control, such as `ARCH order`. */
  readonly label: string;
  /** One line of help, which names neither the default nor the choices. */
  readonly help: string;
  /** What the option is set to when it is left out. */
  readonly default?: Value;
  /** What leaving it out means where that sets nothing, such as `the ARCH lags`, or one of the choices. */
  readonly implied?: string;
  /** The label of each choice, by its value. */
  readonly choices?: Readonly<Record<string, string>>;
  /** The values that other options must have for a choice, by that choice. */
  readonly needs?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The range of a number, both ends included. */
  readonly min?: number;
  readonly max?: number;
  /** What stands for the value in a flag's usage, such as `LAGS`. */
  readonly placeholder?: string;
  /** A value as a user would type it. */
  readonly example?: string;
  /** The heading under which help lists it. */
  readonly group?: string;
  /** Its values name columns of the data, which are read beside the series. */
  readonly namesColumns?: boolean;
  /** Its values are equations, so in a spec a `+` outside quotes adds terms and does not part values. */
  readonly holdsEquations?: boolean;
  /** The realised measure that a job sets it to, if it was left out and the file that was read has that measure. */
  readonly whenOffered?: string;
  /** Few users need it, so a page folds it away. */
  readonly advanced?: boolean;
  /** Answers the value in its normal form, or throws `invalid-option`. By default it follows from `type`, `choices` and the range. */
  check?(value: unknown, option: string): Value;
}

export type OptionDescriptors = Readonly<Record<string, OptionDescriptor>>;

/** A value of a parameter that shows its model well, and the range over which a slider moves it. */
export interface ParameterExample {
  /** A few words on what it does, such as `last shock`. */
  readonly about: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
}

/** What help, specs and pages need to know of a model before one is made. */
export interface ModelDescriptor {
  readonly id: string;
  readonly name: string;
  /** One line on what it is for. */
  readonly description: string;
  readonly series: 'returns' | 'levels';
  readonly options: OptionDescriptors;
  /** A process to try out, under the default options. The playground offers the models that have one. */
  readonly example?: Readonly<Record<string, ParameterExample>>;
}
