import { number, optional } from '../../spec/fields.ts';
import { axisModel } from '../model.ts';
import { spread } from '../params.ts';

/** Normal steps less their own mean are normal steps conditioned on their sum. */
export const bridge = axisModel({
  id: 'bridge',
  label: 'Brownian bridge',
  story: 'Brownian motion pinned at both ends, and so widest in the middle.',
  family: 'Brownian',
  gaussian: true,
  params: {
    sd: spread('Standard deviation', 'The typical size of a step before the end is pinned.', 1),
    end: optional(number({ label: 'End', help: 'Where every walk ends. Left out, where it began.' })),
  },
  needsWholeWalk: true,
  theory: ({ initial, steps, params: { sd, end = initial } }) => ({
    mean: (step) => initial + ((end - initial) * step) / steps,
    variance: (step) => (sd * sd * step * (steps - step)) / steps,
  }),
  fill({ initial, steps, params: { sd, end = initial } }) {
    const rise = end - initial;
    return (stream, out) => {
      stream.fillNormal(out);
      let total = 0;
      for (let step = 0; step < steps; step++) total += out[step];
      const correction = (rise - sd * total) / steps;
      let risen = 0;
      for (let step = 0; step < steps - 1; step++) risen += out[step] = sd * out[step] + correction;
      out[steps - 1] = rise - risen;
    };
  },
});
