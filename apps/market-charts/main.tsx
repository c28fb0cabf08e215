import { mountStudio } from '../../renderer/frame/mount-studio.tsx';
import { MarketCharts } from './market-charts.tsx';
import './market-charts.css';
import { openingSpec } from './presets.ts';
import { defaultView, type MarketView, type ShownSpec } from './view.ts';

mountStudio<ShownSpec, MarketView>(
  { page: 'market-charts', name: 'Untitled market', spec: openingSpec, view: defaultView },
  MarketCharts,
);
