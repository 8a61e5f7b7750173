import * as parsers from '@logvol/toolkit/internal';

/** A parser of the command's flags as a control uses it. A list may end in a comma, since it is read while it is typed. */
function forControl<Value>(parse: parsers.Parser<Value>): (text: string) => Value {
  return (text) =>
    parse(text.replace(/,\s*$/, ''), (reason) => {
      throw new RangeError(`${reason}.`);
    });
}

export const number = forControl(parsers.number);
export const whole = forControl(parsers.wholeNumber);
export const list = forControl(parsers.list);
export const numbers = forControl(parsers.numbers);
export const lags = forControl(parsers.lags);
export const namedNumbers = forControl(parsers.namedNumbers);
