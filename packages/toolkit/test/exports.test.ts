import * as archMle from '@logvol/arch-mle';
import * as datasets from '@logvol/datasets';
import * as inference from '@logvol/inference';
import * as io from '@logvol/io';
import * as loggarch from '@logvol/loggarch';
import * as report from '@logvol/report';
import { expect, test } from 'vitest';
import * as toolkit from '../src';
import * as internal from '../src/internal';

test.each(Object.entries({ archMle, datasets, inference, io, loggarch, report }))(
  'the toolkit has every export of %s',
  (_, exported) => {
    expect(Object.keys(exported).filter((name) => toolkit[name] !== exported[name])).toEqual([]);
  },
);

test('nothing is both public and internal', () => {
  expect(Object.keys(internal).filter((name) => name in toolkit)).toEqual([]);
});
