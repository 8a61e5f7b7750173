import { types } from 'node:util';
import { defineModel, type Model, type ModelDefinition } from '@logvol/core';
import { hasShape, modelShapes } from '@logvol/core/internal/options';
import type { ModelFactory } from '@logvol/toolkit';
import { badPlugin, causeOf } from './import-module';

export interface Exported {
  /** The name of its export, or its key in an exported object. */
  readonly key: string | undefined;
  readonly entry: ModelFactory | Model;
  /** The entry under its default options. */
  readonly model: Model;
}

const isModel = (value: unknown): value is Model => hasShape(value, modelShapes.model[0]);

const isDefinition = (value: object): value is ModelDefinition =>
  'id' in value && ('step' in value || 'equation' in value);

/** A CommonJS module's exports lie under `default`, and those of one that was compiled from ESM under another. */
const DEEPEST = 4;

/**
 * The models among a module's exports: factories, finished models and definitions, alone, in lists or in objects.
 * Only a call tells a factory from another function. An export `models` is the whole offer, and spares the others that.
 */
export function exportedModels(specifier: string, exports: object): Exported[] {
  const found: Exported[] = [];
  const seen = new Set<unknown>();
  const failures: string[] = [];

  function tryFactory(entry: ModelFactory, key: string | undefined, isListed: boolean): void {
    try {
      const model: unknown = entry({});
      if (isModel(model)) found.push({ key, entry, model });
      else if (model instanceof Promise) model.catch(() => undefined);
    } catch (thrown) {
      const failure = `${key ?? 'a function'} fails without options: ${causeOf(thrown)}`;
      if (isListed)
        throw badPlugin(specifier, `lists a model that cannot be made, as ${failure} Fix the module.`);
      failures.push(failure);
    }
  }

  function define(definition: ModelDefinition): ModelFactory {
    try {
      return defineModel(definition) as ModelFactory;
    } catch (thrown) {
      throw badPlugin(specifier, `has a faulty definition of "${definition.id}": ${causeOf(thrown)}`);
    }
  }

  function visit(value: unknown, key: string | undefined, depth: number, isListed: boolean): void {
    if (value === null || !['object', 'function'].includes(typeof value) || seen.has(value)) return;
    const holder = value as object;
    seen.add(holder);
    if (isModel(holder)) return void found.push({ key, entry: holder, model: holder });
    if (typeof holder === 'function') {
      if (!types.isAsyncFunction(holder)) tryFactory(holder as ModelFactory, key, isListed);
    } else if (isDefinition(holder)) return tryFactory(define(holder), key, true);
    if (depth === DEEPEST || ArrayBuffer.isView(holder)) return;
    if (Array.isArray(holder)) return holder.forEach((item) => visit(item, undefined, depth + 1, isListed));
    if (Object.hasOwn(holder, 'models'))
      return visit((holder as { models: unknown }).models, undefined, depth + 1, true);
    // Named exports come first, so that a model that is the default too has its name.
    const members = Object.entries(holder);
    const isUnnamed = (name: string): boolean => name === 'default' || name === 'module.exports';
    for (const [name, member] of members) if (!isUnnamed(name)) visit(member, name, depth + 1, isListed);
    for (const [name, member] of members) if (isUnnamed(name)) visit(member, undefined, depth + 1, isListed);
  }

  visit(exports, undefined, 0, false);
  if (found.length > 0) return found;
  const cause = failures.length > 0 ? `, and ${failures[0]}` : '.';
  throw badPlugin(specifier, `exports no model${cause} Export what defineModel returns, or a list of such.`);
}
