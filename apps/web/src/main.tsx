import { viewStyles } from '@logvol/toolkit/internal';
import { render } from 'preact';
import { adoptStyles } from './adopt-styles';
import { App } from './app';
import './styles/page.css';
import './styles/controls.css';
import './styles/result.css';

adoptStyles(viewStyles);
render(<App />, document.getElementById('app') as HTMLElement);
