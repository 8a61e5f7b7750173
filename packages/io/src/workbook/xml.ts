const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export interface Element {
  /** The opening tag. */
  readonly tag: string;
  readonly body: string;
  /** Where the body starts in the text. */
  readonly start: number;
}

/** Makes a finder of the elements of one name, with any prefix. They must not nest; it reads the text once. */
export function elementsNamed(name: string): (xml: string) => Generator<Element> {
  const opening = new RegExp(`<((?:\\w{1,20}:)?${name})(?=[\\s/>])(?:[^<>"]|"[^<"]*"){0,2000}>`, 'g');
  return function* (xml) {
    for (let at = 0; ;) {
      opening.lastIndex = at;
      const match = opening.exec(xml);
      if (!match) return;
      const start = opening.lastIndex;
      at = match[0].endsWith('/>') ? start : xml.indexOf(`</${match[1]}>`, start);
      if (at < 0) return;
      yield { tag: match[0], body: xml.slice(start, at), start };
    }
  };
}

export function unescape(text: string): string {
  if (!/[&_]/.test(text)) return text;
  return text.replace(
    /&(amp|lt|gt|quot|apos);|&#(x[\da-fA-F]{1,5}|\d{1,6});|_(x[\dA-F]{4})_/g,
    (_, name?: string, code?: string, escaped?: string) =>
      name ? entities[name] : String.fromCodePoint(Number(`0${code ?? escaped}`)),
  );
}

/** Makes a reader of one attribute, with any prefix. It gives '' where the tag has none. */
export function attributeNamed(name: string): (tag: string) => string {
  const pattern = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  return (tag) => {
    const match = pattern.exec(tag);
    return match ? unescape(match[1] ?? match[2]) : '';
  };
}
