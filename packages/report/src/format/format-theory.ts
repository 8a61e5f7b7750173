import type { Process, Properties } from '@logvol/core';
import type { MultivariateProcess } from '@logvol/multivariate';
import { checkTextOptions, isSeveral, requireKind } from '../arguments';
import {
  summarizeTheory,
  type MultivariateTheorySummary,
  type TheorySummary,
} from '../summary/summarize-theory';
import { equationsSection } from '../text/equation-lines';
import { facts, namedRows, page, section, table, wrap, type Fact } from '../text/layout';
import { figure, fixed } from '../text/numbers';
import { factsWithReasons, noPersistence, propertyFacts } from '../text/property-facts';
import { withWarnings, type TextOptions } from './format-warnings';

const ACF_COLUMNS = 10;
const COVARIANCE_COLUMNS = 7;
const CURVE_STEP = 11;
const RESPONSE_ROWS = [1, 2, 5, 10, 20, 50, 100];

/** `tailIndex` as "Tail index". */
function labelOf(key: string): string {
  const words = key.replace(/(?<=[a-z])[A-Z\d](?![^[]*\])/g, (letter) => ` ${letter.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

function detailFacts({ details, reasons }: Pick<Properties, 'details' | 'reasons'>): Fact[] {
  return factsWithReasons(
    Object.entries(details).map(([key, value]) => [labelOf(key), key, value]),
    reasons,
  );
}

/** Figures by lag, from `firstLag`, so many to a line. */
function lagLines(figures: readonly string[], firstLag: number, columns: number): string[] {
  const rows = Array.from({ length: Math.ceil(figures.length / columns) }, (_, row) => {
    const [first, values] = [firstLag + row * columns, figures.slice(row * columns, (row + 1) * columns)];
    return [
      `Lags ${first}–${first + values.length - 1}`,
      ...Array.from({ length: columns }, (_, i) => values[i] ?? ''),
    ];
  });
  return table(rows, `l${'r'.repeat(columns)}`);
}

function acfLines({ squaredAcf, reasons }: Properties): string[] {
  if (squaredAcf === null) return wrap(`Not shown. ${reasons.squaredAcf}`);
  const figures = squaredAcf.map((value) => fixed(value, 4));
  return lagLines(figures, 1, ACF_COLUMNS);
}

function newsLines({ newsImpact, reasons }: TheorySummary): string[] {
  if (newsImpact === null) return wrap(`Not shown. ${reasons.newsImpact}`);
  const { shocks, variance, sigma } = newsImpact;
  const rows = shocks.flatMap((shock, i) =>
    i % CURVE_STEP === 0 ? [[figure(shock), figure(variance[i])]] : [],
  );
  return [`From a typical σ² of ${figure(sigma ** 2)}`, ...table([['shock ε', 'next σ²'], ...rows], 'rr')];
}

/** Each scenario in words, with σ² on each row as a multiple of its path when every z is 1. */
export function responseRatios(responses: NonNullable<TheorySummary['responses']>): [string, number[]][] {
  return [responses.largeShock, responses.tinyShock, responses.tinyRun].map(({ shocks, variance }) => {
    const count = shocks.filter((z) => z === shocks[0]).length;
    return [
      `${count === 1 ? 'One shock' : `${count} shocks`} z = ${shocks[0]}`,
      variance.map((value, row) => value / responses.baseline.variance[row]),
    ];
  });
}

function responseLines({ responses, reasons }: TheorySummary): string[] {
  if (responses === null) return wrap(`Not shown. ${reasons.responses}`);
  const rows = responseRatios(responses).map(([name, ratios]) => [
    name,
    ...RESPONSE_ROWS.map((row) => figure(ratios[row], 3)),
  ]);
  return namedRows([['Periods after the first', ...RESPONSE_ROWS.map(String)], ...rows]);
}

export function theoryTitle({ model, density, params }: TheorySummary): string {
  const shape = ['nu', 'skew'].flatMap((name) =>
    name in params ? `, ${name} = ${figure(params[name])}` : [],
  );
  return `${model.name} with ${density} shocks${shape.join('')}`;
}

export function theoryFacts(theory: TheorySummary): Fact[] {
  const { persistence, halfLife } = theory;
  const fading = halfLife === null ? '' : `, a half-life of ${fixed(halfLife, 1)} periods`;
  return [
    ['Persistence', `${persistence === null ? noPersistence(halfLife) : fixed(persistence, 4)}${fading}`],
    ...propertyFacts(theory, true),
    ...detailFacts(theory),
  ];
}

export function theoryFactsTitle({ model }: TheorySummary): string {
  return model.series === 'levels' ? 'Properties of ε = ±√x, whose σ² is ψ' : 'Properties of the shocks ε';
}

/** What is squared: the shock, unless the equation's own ARCH term squares another quantity. */
export function squaresSymbol({ model, formulas }: TheorySummary): string {
  if (model.series === 'levels') return 'x';
  const arch = formulas.at(-1)?.terms.find(({ parameter }) => parameter === 'alpha1');
  return /^\p{Lu}²/u.exec(arch?.symbol ?? '')?.[0] ?? 'ε²';
}

/** The properties of a process as text for a person. */
function formatUnivariateTheory(theory: TheorySummary): string {
  const autocovariances = theory.varianceAutocovariances?.map((value) => figure(value)) ?? [];
  return page([
    [theoryTitle(theory)],
    equationsSection(theory),
    section(theoryFactsTitle(theory), facts(theoryFacts(theory))),
    section(`Autocorrelations of ${squaresSymbol(theory)}`, acfLines(theory)),
    section('Autocovariances of σ²', lagLines(autocovariances, 0, COVARIANCE_COLUMNS)),
    section('News impact', newsLines(theory)),
    section('Response of σ², as a multiple of its path when every z is 1', responseLines(theory)),
  ]);
}

/** The properties of a system as text for a person. */
function formatMultivariateTheory(theory: MultivariateTheorySummary): string {
  const { model, names, equations, persistence, reasons } = theory;
  const system = factsWithReasons(
    [
      ['Lyapunov exponent', 'lyapunov', theory.lyapunov],
      ['Strictly stationary', 'strictlyStationary', theory.strictlyStationary],
      ['Second-order stationary', 'secondOrderStationary', theory.secondOrderStationary],
    ],
    reasons,
  );
  return page([
    [model.name],
    section('The system', facts([['Persistence', fixed(persistence, 4)], ...system])),
    ...names.map((name) =>
      section(`The shocks ε of ${name}`, [
        ...facts([...propertyFacts(equations[name], true), ...detailFacts(equations[name])]),
        ...section('Autocorrelations of ε²', acfLines(equations[name])),
      ]),
    ),
  ]);
}

/** The properties of a process, or their summary, as text for a person. It is safe to print, whatever the names in it. */
export function formatTheory(
  given: Process | MultivariateProcess | TheorySummary | MultivariateTheorySummary,
  options: TextOptions = {},
): string {
  requireKind('formatTheory', given, 'process', 'theorySummary');
  checkTextOptions('formatTheory', options);
  const theory = ('stepper' in given ? summarizeTheory(given as Process) : given) as
    | TheorySummary
    | MultivariateTheorySummary;
  const text = isSeveral(theory) ? formatMultivariateTheory(theory) : formatUnivariateTheory(theory);
  return withWarnings(text, theory.warnings, options);
}
