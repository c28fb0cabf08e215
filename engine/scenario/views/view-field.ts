import { choice } from '../../spec/fields.ts';

export const viewField = choice(['fan', 'end-price', 'drawdown'], {
  label: 'View',
  help: 'Which chart a picture shows.',
  default: 'fan',
});
