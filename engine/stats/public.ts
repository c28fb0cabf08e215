export { cumulative } from './cumulative.ts';
export { histogram, type Histogram, type HistogramOptions } from './histogram.ts';
export { quantile, type QuantileType } from './quantile.ts';
export { runningQuantile, type RunningQuantileOptions } from './running-quantile.ts';
export { confidenceInterval, stepDistance, summarize, type Summary } from './summary.ts';
