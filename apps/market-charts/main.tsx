import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { App } from './app.tsx';
import './market-charts.css';
import './layout.css';
import { definition } from './state.ts';

mountStudio(definition, App);
