import { legible } from './text';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Makes an element. A string among its children becomes text, never markup. */
export type Make = (tag: string, attributes?: Attributes, ...children: (Node | string)[]) => Element;

export const SVG = 'http://www.w3.org/2000/svg';

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, legible(String(value)));
  }
}

/** Makes HTML elements, or those of a namespace. */
export function maker(document: Document, namespace?: string): Make {
  return (tag, attributes = {}, ...children) => {
    const element = namespace ? document.createElementNS(namespace, tag) : document.createElement(tag);
    setAttributes(element, attributes);
    for (const child of children) {
      element.appendChild(typeof child === 'string' ? document.createTextNode(legible(child)) : child);
    }
    return element;
  };
}
