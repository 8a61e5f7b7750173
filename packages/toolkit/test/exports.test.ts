import * as archMle from '@logvol/arch-mle';
import * as datasets from '@logvol/datasets';
import * as inference from '@logvol/inference';
import * as io from '@logvol/io';
import * as loggarch from '@logvol/loggarch';
import * as report from '@logvol/report';
import { expect, test } from 'vitest';
import * as toolkit from '../src';

test.each(Object.entries({ archMle, datasets, inference, io, loggarch, report }))(
  'the toolkit has every export of %s',
  (_, exported) => {
    expect(Object.keys(exported).filter((name) => toolkit[name] !== exported[name])).toEqual([]);
  },
);
