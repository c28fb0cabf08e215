/** The statistics that are one number, with their labels. */
export const measures = {
  blackPixels: 'Black cells',
  blackPercentage: 'Black share (%)',
  totalWalkers: 'Walkers',
  totalSteps: 'Total steps',
  minSteps: 'Fewest steps',
  percentile25: 'Steps, 25th percentile',
  medianSteps: 'Median steps',
  meanSteps: 'Mean steps',
  percentile75: 'Steps, 75th percentile',
  maxSteps: 'Most steps',
  radiusOfGyration: 'Radius of gyration',
  boxDimension: 'Dimension by box counting',
  gyrationDimension: 'Dimension by gyration',
} as const;

export type Measure = keyof typeof measures;
export const measureNames = Object.keys(measures) as Measure[];
