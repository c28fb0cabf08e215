import { choice, optional } from '../../spec/fields.ts';
import { InputError, refuse } from '../../spec/input-error.ts';
import { lineOf, variablesIn } from '../formula/calculus.ts';
import { coefficientField, parametersField, parseCoefficient } from '../formula/equation.ts';
import { equationOn, integrator, schemes, type Equation } from '../formula/scheme.ts';
import { normalLaw } from '../laws.ts';
import { jointModel, type Setting, type Theory } from '../model.ts';
import { timeStep } from '../params.ts';
import { gbm } from './gbm.ts';
import { ornsteinUhlenbeck } from './ornstein-uhlenbeck.ts';

function checkFormula(name: 'drift' | 'diffusion', { params, dimensions }: Setting<Equation>): void {
  const path = `params.${name}`;
  const terms = parseCoefficient(params[name], path, params.parameters);
  if (terms.length !== 1 && terms.length !== dimensions) {
    throw refuse(path, params[name], `one formula, or one for each of the ${dimensions} dimensions`);
  }
  for (const [axis, needs] of Object.entries({ x: 2, z: 3 })) {
    if (dimensions < needs && terms.flatMap(variablesIn).includes(axis)) {
      throw new InputError(
        `${path} reads ${axis}, which needs ${needs} dimensions. Did you mean "position"?`,
        path,
      );
    }
  }
}

/** Of the equation itself, not of the scheme, where it is one of the three linear ones with a known law. */
function solution(setting: Setting<Equation>): Theory | undefined {
  const { initial, steps, axis = 0 } = setting;
  const { deltaTime } = setting.params;
  const equation = equationOn(setting, axis);
  const [drift, noise] = [equation.drift, equation.diffusion].map((term) => lineOf(term, equation.own));
  if (!drift || !noise) return undefined;
  if (noise.slope !== 0) {
    if (drift.intercept !== 0 || noise.intercept !== 0) return undefined;
    return gbm.theory({ ...setting, params: { mu: drift.slope, sigma: noise.slope, deltaTime } });
  }
  const sigma = noise.intercept;
  if (drift.slope !== 0) {
    const params = { theta: -drift.slope, mu: -drift.intercept / drift.slope, sigma, deltaTime };
    return ornsteinUhlenbeck.theory({ ...setting, params });
  }
  const mean = (step: number): number => initial + drift.intercept * deltaTime * step;
  const variance = (step: number): number => sigma * sigma * deltaTime * step;
  return { mean, variance, endPoint: normalLaw(mean(steps), variance(steps)) };
}

export const sde = jointModel({
  id: 'sde',
  label: 'Your own equation',
  story:
    'dX = drift · dt + diffusion · dW, solved in small steps. Other names in the formulas are parameters.',
  family: 'Your own',
  params: {
    drift: coefficientField(
      'Drift',
      'The push per unit of time, from position, time, x, y, z and parameters. Put ; between axes.',
      '-position',
    ),
    diffusion: coefficientField('Diffusion', 'The strength of the noise, written like the drift.', '1'),
    parameters: optional(parametersField),
    deltaTime: timeStep(0.01),
    scheme: choice(schemes, {
      label: 'Scheme',
      help: 'Milstein is more accurate than Euler where the diffusion depends on the position.',
      default: 'euler',
    }),
  },
  gaussian: true,
  mayBlowUp: true,
  allowsWalls: 'any',
  check(setting, axes) {
    checkFormula('drift', setting);
    checkFormula('diffusion', setting);
    const timeSteps = axes.map(({ params }) => params.deltaTime);
    if (new Set(timeSteps).size > 1) throw refuse('params.deltaTime', timeSteps, 'the same on every axis');
  },
  nanoseconds: ({ params }) => 50 + 2 * (params.drift.length + 2 * params.diffusion.length),
  theory: solution,
  filler(axes) {
    const integrate = integrator(axes, axes[0].params.scheme, axes[0].params.deltaTime);
    return (streams, out, done) => {
      for (let axis = 0; axis < out.length; axis++) streams[axis].fillNormal(out[axis]);
      integrate(out, done);
    };
  },
});
