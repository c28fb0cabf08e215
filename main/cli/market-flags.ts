import type { Command } from 'commander';
import { priceModels } from '../../engine/market/models/registry.ts';
import { marketFields } from '../../engine/market/spec/market-fields.ts';
import { isRecord } from '../../engine/spec/fields.ts';
import { addFieldFlags } from './field-flags.ts';
import type { ParamsReader } from './model-flags.ts';

/** Gives a command the flags of a market spec. The function lays those used, and the model's, over a spec. */
export function addMarketFlags(
  command: Command,
): (readParams: ParamsReader, base?: object) => Record<string, unknown> {
  const shown = Object.entries(marketFields).filter(([name]) => name !== 'type');
  const readSpec = addFieldFlags(command, Object.fromEntries(shown), 'Market:');
  command.argument('[model]', `The same as --model: ${Object.keys(priceModels).join(', ')}`);

  return (readParams, base = {}) => {
    const [model] = command.args;
    const spec: Record<string, unknown> = {
      type: 'market',
      ...base,
      ...(model ? { model } : {}),
      ...readSpec(),
    };
    if (typeof spec.stocks === 'string' && !/[[{]/.test(spec.stocks)) {
      spec.stocks = spec.stocks.split(',').map((symbol) => ({ symbol: symbol.trim() }));
    }
    const params = readParams(spec.model ?? marketFields.model.default);
    if (isRecord(spec.params ?? {})) spec.params = { ...(spec.params as object), ...params };
    return spec;
  };
}
