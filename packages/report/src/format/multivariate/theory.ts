import { acfLines, detailFacts } from '../univariate/theory';
import type { MultivariateTheorySummary } from '../../summary/multivariate/theory';
import { facts, page, section } from '../../text/layout';
import { fixed } from '../../text/numbers';
import { factsWithReasons, propertyFacts } from '../../text/property-facts';

/** The properties of a system as text for a person. */
export function formatMultivariateTheory(theory: MultivariateTheorySummary): string {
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
