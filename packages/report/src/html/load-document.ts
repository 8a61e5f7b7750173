import { LogvolError } from '@logvol/core';

/** The document given, or else the page's, or else an empty one from linkedom, which browser bundles leave out. */
export async function loadDocument(given: Document | undefined): Promise<Document> {
  const document = given ?? (globalThis.document as Document | undefined);
  if (document) return document;
  const { parseHTML } = (await import('linkedom')) as Partial<typeof import('linkedom')>;
  if (parseHTML) return parseHTML('<!doctype html><html><body></body></html>').document;
  throw new LogvolError(
    'invalid-option',
    'A web worker has no document to draw in. Send the view to the page and draw it there, or give a document.',
  );
}
