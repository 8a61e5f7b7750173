#!/usr/bin/env node
import { join } from 'node:path';
import type * as Start from './start';
import { loadCached } from './system/load-cached';

const bundle = loadCached<typeof Start>(join(__dirname, 'start.js'), require);

/** For the build, which runs a fit and then keeps the code that V8 compiled for it. */
export const { saveCache } = bundle;

void bundle.exports.start();
