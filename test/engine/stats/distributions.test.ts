import { expect, test } from 'vitest';
import { chiSquaredTail, normalCdf, normalPdf, tQuantile } from '../../../engine/stats/distributions.ts';
import { stableDensity } from '../../../engine/stats/stable-density.ts';

test.each([
  ['dnorm(1)', normalPdf(1), 0.241970724519143],
  ['pnorm(-5)', normalCdf(-5), 2.86651571879194e-7],
  ['pnorm(1.2)', normalCdf(1.2), 0.884930329778292],
  ['qt(0.975, 31)', tQuantile(0.975, 31), 2.03951344639641],
  ['qt(0.01, 2.5)', tQuantile(0.01, 2.5), -5.35311117303089],
  ['qt(0.975, 1e5)', tQuantile(0.975, 1e5), 1.95998770753461],
  ['qt(0.975, 100001)', tQuantile(0.975, 100_001), 1.95998770729738],
  ['pchisq(3, 10)', 1 - chiSquaredTail(3, 10), 0.0185759362221407],
  ['pchisq(95.87, 10, lower = FALSE)', chiSquaredTail(95.87, 10), 3.64315963197531e-16],
])('%s equals R’s', (_, ours, theirs) => expect(ours / theirs).toBeCloseTo(1, 9));

test.each([
  [0.3, 1.5, 0, 0.2779993059],
  [-2, 1.5, 0.7, 0.1644241008],
  [40, 1.2, -0.5, 5.283856287e-5],
  [0, 1.7, 1, 0.2552398771],
  [1.5, 0.7, 1, 0.3172094801],
  [-0.4, 0.5, 0, 0.2071203406],
  [2, 1, 0.5, 0.08122389892],
  [-1, 1, -1, 0.1635312409],
  [5, 1.95, 0, 0.001236145411],
])('the stable density at %d, alpha %d, beta %d equals SciPy’s', (x, alpha, beta, theirs) => {
  expect(stableDensity(x, alpha, beta) / theirs).toBeCloseTo(1, 5);
});

test('at alpha ½ and beta 1 it is Lévy’s density, and 0 on the left', () => {
  for (const x of [0.1, 1, 1e6]) {
    expect(stableDensity(x, 0.5, 1) / (Math.exp(-0.5 / x) / Math.sqrt(2 * Math.PI * x ** 3))).toBeCloseTo(
      1,
      6,
    );
  }
  expect(stableDensity(-1, 0.5, 1)).toBeCloseTo(0, 12);
});
