import type { Zip } from '../archive/open-zip';
import { decodeText } from '../text/decode-text';
import { attributeNamed, elementsNamed } from './xml';

const relationships = elementsNamed('Relationship');
const [linkId, linkType, target] = ['Id', 'Type', 'Target'].map(attributeNamed);

interface Link {
  readonly id: string;
  readonly type: string | undefined;
  readonly path: string;
}

/** The parts of an office document. Their names hold in any case, with or without percent escapes. */
export interface Parts {
  has(path: string): boolean;
  text(path: string): Promise<string>;
  /** What a part refers to; '' stands for the document itself. */
  links(path: string): Promise<Link[]>;
}

function keyOf(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  const key = steps.join('/');
  try {
    return decodeURIComponent(key).toLowerCase();
  } catch {
    return key.toLowerCase();
  }
}

export function openParts(zip: Zip, file: string): Parts {
  const names = new Map(zip.allNames.map((name) => [keyOf(name), name]));
  const has = (path: string): boolean => names.has(keyOf(path));
  const text = async (path: string): Promise<string> =>
    (await decodeText(await zip.read(names.get(keyOf(path)) ?? path), file)).text;
  const links = async (path: string): Promise<Link[]> => {
    const folder = path.replace(/[^\\/]*$/, '');
    const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
    return Array.from(relationships(has(list) ? await text(list) : ''), ({ tag }) => ({
      id: linkId(tag),
      type: linkType(tag).split('/').at(-1),
      path: /^[\\/]/.test(target(tag)) ? target(tag) : folder + target(tag),
    }));
  };
  return { has, text, links };
}
