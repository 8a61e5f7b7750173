/** Whether holidays are given by a country, such as `DE-BY`, and not as dates. */
export const isCountry = (text: string): boolean => /^\p{L}[\p{L}\d -]*$/u.test(text);
