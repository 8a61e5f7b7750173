const adopted = new Set<string>();

/** Adds CSS to the page, once. The Content-Security-Policy forbids `style` elements, but not constructed sheets. */
export function adoptStyles(css: string): void {
  if (adopted.has(css)) return;
  adopted.add(css);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
