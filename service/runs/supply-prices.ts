import { maxFileBytes } from '../../engine/prices/reader/limits.ts';
import type { PricesSpec } from '../../engine/prices/spec.ts';
import { InputError, quote } from '../../engine/spec/input-error.ts';
import type { Supplier } from './supply.ts';
import { read } from './import-tasks.ts';

/** Reads the file that a prices or scenario spec names, unless its bars are already at hand. */
export const supplier: Supplier<PricesSpec> = async (spec, supply, attempt) => {
  const { data, files, pool } = supply;
  if (data) return attempt(spec, data);
  if (!files)
    throw new InputError(`The prices of ${quote(spec.file)} are not here. Import the file.`, 'file');
  const content = await files.read(spec.file, maxFileBytes);
  return attempt(spec, await pool.execute(read, { content, options: spec }, supply));
};
