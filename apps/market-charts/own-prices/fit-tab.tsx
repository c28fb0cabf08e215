import { CopyPlus, TrendingUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { priceModels } from '../../../engine/market/models/registry.ts';
import { formatFixed, formatNumber, formatPercent } from '../../../engine/numbers/format.ts';
import type { FitView } from '../../../engine/prices/views/analysis-views.ts';
import { Chart } from '../../../renderer/chart/chart.tsx';
import { Button } from '../../../renderer/kit/button.tsx';
import { Notice } from '../../../renderer/kit/notice.tsx';
import { Result } from '../result.tsx';
import type { MarketStudio, TabProps } from '../state.ts';
import { useStockView } from '../use-stock-view.ts';
import { Pending } from './pending.tsx';
import { asFitted } from './scenario-edits.ts';

const statuses = {
  converged: 'Converged',
  'not-converged': 'Did not converge',
  'too-little-data': 'Too little data',
};

function FitDetails({ fit, studio }: { readonly fit: FitView; readonly studio: MarketStudio }): ReactElement {
  const { model, params, standardErrors, meanings, note, lookAlike } = fit;
  const makeLookAlike = (): void => {
    void studio.startNew({ spec: { ...lookAlike }, name: lookAlike?.stocks[0].name });
  };
  const simulate = (): void => {
    studio.editView({ scenario: asFitted(studio.view.scenario, model) });
    studio.setView({ tab: 'scenario' });
  };
  return (
    <section className="analysis-block">
      <h2>{priceModels[model].label}</h2>
      {note && <Notice tone="warning">{note}</Notice>}
      {lookAlike && (
        <>
          <table className="table">
            <thead>
              <tr>
                <th className="text">Per bar</th>
                <th>Estimate</th>
                <th>Std. error</th>
              </tr>
            </thead>
            <tbody>
              {Object.entries(params).map(([name, value]) => (
                <tr key={name}>
                  <th scope="row" className="text wraps">
                    {name} <span className="muted">{meanings[name]}</span>
                  </th>
                  <td>{formatNumber(value)}</td>
                  <td>{formatNumber(standardErrors[name], 2)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <p className="field-help">
            In yearly terms: drift {formatPercent(lookAlike.drift)}, volatility{' '}
            {formatPercent(lookAlike.volatility)}
            {model === 'merton' && ' without the jumps'}.
          </p>
          <div className="analysis-actions">
            <Button tone="primary" icon={TrendingUp} onClick={simulate}>
              Run a scenario
            </Button>
            <Button icon={CopyPlus} onClick={makeLookAlike}>
              Make a look-alike
            </Button>
          </div>
        </>
      )}
    </section>
  );
}

export function FitTab({ studio, stock }: TabProps): ReactElement {
  const { data: fits, error, ...shown } = useStockView({ studio, stock }, 'fits');
  if (!fits || error) return <Pending doing="Fitting the models…" failure="Nothing to fit" error={error} />;
  const chosen = fits.find(({ model }) => model === studio.view.fitModel) ?? fits[0];
  return (
    <Result {...shown} runs={[studio.run]}>
      <div className="analysis">
        <section className="analysis-block">
          <header>
            <h2>Which model fits {shown.series} best?</h2>
            <p className="muted">By maximum likelihood, ranked by AIC. A gap above 10 is decisive.</p>
          </header>
          <table className="table">
            <thead>
              <tr>
                <th className="text">Model</th>
                <th>Log-likelihood</th>
                <th>AIC</th>
                <th>Gap</th>
                <th className="text">Status</th>
              </tr>
            </thead>
            <tbody>
              {fits.map(({ model, logLikelihood, aic, status }) => (
                <tr key={model} className={model === chosen.model ? 'chosen' : undefined}>
                  <th scope="row" className="text">
                    <label className="fit-choice">
                      <input
                        type="radio"
                        name="fit"
                        checked={model === chosen.model}
                        onChange={() => studio.setView({ fitModel: model })}
                      />
                      {priceModels[model].label}
                    </label>
                  </th>
                  <td>{formatFixed(status === 'converged' ? logLikelihood : NaN, 1)}</td>
                  <td>{formatFixed(aic, 1)}</td>
                  <td>{formatFixed(aic - fits[0].aic, 1)}</td>
                  <td className={`text verdict ${status}`}>{statuses[status]}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </section>
        <div className="analysis-pair">
          <FitDetails fit={chosen} studio={studio} />
          {chosen.qq && (
            <div className="analysis-chart">
              <Chart plot={chosen.qq} />
            </div>
          )}
        </div>
      </div>
    </Result>
  );
}
