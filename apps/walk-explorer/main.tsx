import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { App } from './app.tsx';
import './walk-explorer.css';
import { definition } from './state.ts';

mountStudio(definition, App);
