import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { App } from './app.tsx';
import './grid-fractal.css';
import { openingSpec } from './presets.ts';
import { openingView } from './studio.ts';

mountStudio({ page: 'grid-fractal', name: 'Untitled cluster', spec: openingSpec, view: openingView }, App);
