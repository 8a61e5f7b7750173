import { storedNumber } from '../cells/stored-number';

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

function decodeString(source: string): string {
  if (!source.includes('\\')) return source.slice(1, -1);
  try {
    return JSON.parse(source) as string;
  } catch {
    return source.slice(1, -1);
  }
}

/** JSON text with its keys and values numbered in order. Node 0 is a list of the values at the top. */
export class JsonTree {
  constructor(
    readonly source: string,
    readonly starts: Uint32Array,
    /** For a list or object, the node after it; for any other, where its text ends. */
    private readonly ends: Uint32Array,
    readonly root: number,
  ) {}

  kind(node: number): 'list' | 'object' | 'scalar' {
    const code = node === 0 ? 91 : this.source.charCodeAt(this.starts[node]);
    return code === 91 ? 'list' : code === 123 ? 'object' : 'scalar';
  }

  private after(node: number): number {
    return this.kind(node) === 'scalar' ? node + 1 : this.ends[node];
  }

  /** Visits the values of a list or object. In an object, the node before a value is its key. */
  each(node: number, visit: (child: number, index: number) => void): void {
    const key = this.kind(node) === 'object' ? 1 : 0;
    for (let child = node + 1 + key, i = 0; child < this.ends[node]; child = this.after(child) + key)
      visit(child, i++);
  }

  children(node: number): Uint32Array {
    let count = 0;
    this.each(node, () => count++);
    const children = new Uint32Array(count);
    this.each(node, (child, i) => (children[i] = child));
    return children;
  }

  /** A scalar as a cell; empty for anything else. */
  text(node: number): string {
    if (this.kind(node) !== 'scalar') return '';
    const text = this.source.slice(this.starts[node], this.ends[node]);
    return text.charCodeAt(0) === 34 ? decodeString(text).trim() : storedNumber(text);
  }
}
