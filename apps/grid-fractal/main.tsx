import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { App } from './app.tsx';
import './grid-fractal.css';
import { definition } from './state.ts';

mountStudio(definition, App);
