// Does leverage matter for the DAX? Estimates three models, tests the leverage term, and ranks their forecasts.
import { compare, exampleReturns, formatTable, garch, gjr, paramsOf, waldTest } from 'logvol';

const returns = exampleReturns('eu-stocks', 'DAX');
const models = [garch({ dist: 't' }), gjr(), gjr({ dist: 't' })];
const fits = models.map((model) => model.fit(returns));

const leveraged = gjr({ dist: 't' }).fit(returns);
const { alpha1, gamma1 } = paramsOf(leveraged);
const { pValue } = waldTest(leveraged, 'gamma1');
console.log(
  `% A fall moves the variance ${(1 + gamma1 / alpha1).toFixed(1)} times as much as a rise (p = ${pValue.toFixed(3)}).`,
);

const comparison = await compare(models, returns, { window: 1000, refit: 100 });
for (const { message } of comparison.warnings) console.error(message);

console.log(formatTable(comparison, { format: 'latex', fits, caption: 'Leverage in the DAX, 1991 to 1998' }));
