import { maxFileBytes } from '../../engine/prices/reader/limits.ts';
import { sourceOf, type PricesSpec } from '../../engine/prices/spec.ts';
import { InputError, quote } from '../../engine/spec/input-error.ts';
import type { Supplier } from './supply.ts';
import { join, read } from './import-tasks.ts';

/** Reads the files that a prices or scenario spec names, unless their bars are already at hand. */
export const supplier: Supplier<PricesSpec> = async (spec, supply, attempt) => {
  const { data, files, pool } = supply;
  if (data) return attempt(spec, data);
  if (!files)
    throw new InputError(`The prices of ${quote(spec.file)} are not here. Import the file.`, 'file');

  const parts = [];
  for (const source of [sourceOf(spec), ...(spec.otherFiles ?? [])]) {
    const content = await files.read(source.file, maxFileBytes);
    const options = { ...source, interval: spec.interval };
    try {
      parts.push({ source, data: await pool.execute(read, { content, options }, supply) });
    } catch (error) {
      if (!spec.otherFiles || !(error instanceof InputError)) throw error;
      throw new InputError(`${source.file}: ${error.message}`, error.field);
    }
  }
  return attempt(spec, spec.otherFiles ? await pool.execute(join, parts, supply) : parts[0].data);
};
