// One browser and one window serve all these checks, since starting them is most of the cost.
import { describe } from 'vitest';
import { appearance } from './browser/appearance';
import { controls } from './browser/controls';
import { files } from './browser/files';
import { playground } from './browser/playground';
import { describeInChromium, sharedWindow } from './visit';

describeInChromium('the page', () => {
  const window = sharedWindow();
  describe('its controls', () => controls(window));
  describe('its files', () => files(window));
  describe('its playground', () => playground(window));
  describe('its look', () => appearance(window));
});
