const ELEMENT_NODE = 1;
const entities: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const coordinates = /^(transform|c?[xy][12]?|width|height|stroke-width)$/;

export function escapeText(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => entities[mark]);
}

/** A path of straight lines by its steps in tenths of a pixel, which is a third shorter. Other paths are left alone. */
function inSteps(path: string): string {
  if (!/^[MLZ\d.,-]*$/.test(path)) return path;
  const tenths = (count: number): string => String(count / 10).replace(/^(-?)0\./, '$1.');
  let [x, y] = [0, 0];
  return path.replace(/([ML])([\d.-]+),([\d.-]+)/g, (_, command: string, toX: string, toY: string) => {
    const [fromX, fromY] = [x, y];
    [x, y] = [Math.round(10 * Number(toX)), Math.round(10 * Number(toY))];
    if (command === 'M') return `M${tenths(x)},${tenths(y)}`;
    return `l${tenths(x - fromX)}${y < fromY ? '' : ','}${tenths(y - fromY)}`;
  });
}

/**
 * An element as text that is both HTML and well-formed XML, which no DOM's `outerHTML` promises. Coordinates are
 * rounded to a tenth of a pixel, and Plot's clip paths are numbered afresh, so that one view always gives one text.
 */
export function markup(root: Element): string {
  const clips = new Map<string, string>();
  const renumber = (id: string): string => {
    if (!clips.has(id)) clips.set(id, `lv-clip-${clips.size + 1}`);
    return clips.get(id) ?? id;
  };
  const attribute = ({ name, value }: Attr): string => {
    if (name === 'd') value = inSteps(value);
    if (coordinates.test(name))
      value = value.replace(/\d+\.\d{2,}(e-\d+)?/g, (n) => String(Math.round(10 * Number(n)) / 10));
    if (name === 'id' || name === 'clip-path') value = value.replace(/plot-clip-\d+/, renumber);
    return ` ${name}="${escapeText(value)}"`;
  };
  const write = (node: Node): string => {
    if (node.nodeType !== ELEMENT_NODE) return escapeText(node.textContent ?? '');
    const { localName, attributes, childNodes } = node as Element;
    const inner = Array.from(childNodes, write).join('');
    return `<${localName}${Array.from(attributes, attribute).join('')}>${inner}</${localName}>`;
  };
  return write(root);
}
