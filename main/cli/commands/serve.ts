import { once } from 'node:events';
import type { Command } from 'commander';
import { flag, integer, optional, parseFields } from '../../../engine/spec/fields.ts';
import { addFieldFlags } from '../field-flags.ts';
import { rerunOnNewerNode } from '../newer-node.ts';
import { outputFields } from '../run-options.ts';
import { interruptSignal, warn } from '../terminal.ts';

const fields = {
  port: optional(
    integer({ label: 'Port', help: 'Port on 127.0.0.1; 0 picks a free one.', min: 0, max: 65_535 }),
  ),
  workers: outputFields.workers,
  open: flag({ label: 'Open', help: 'Open a browser, where there is one.', default: true }),
};

const examples = `
The first line of output is the address to open, with this launch's token.

Examples:
  meander serve
  meander serve ./my-suite --port 0 --no-open`;

export function define(command: Command): void {
  const readFlags = addFieldFlags(command, fields);
  command
    .argument('[suite]', 'A folder with a _shinyelectron.yml; left out, the built-in apps')
    .addHelpText('after', examples)
    .action(async (suiteFolder: string | undefined) => {
      const { open, ...overrides } = parseFields(fields, readFlags());
      if (await rerunOnNewerNode()) return;
      const [{ loadConfig }, { createServices }, { serveSuite }, { openBrowser }, { resumePath }] =
        await Promise.all([
          import('../../config/load-config.ts'),
          import('../../host/services.ts'),
          import('../../browser/serve-suite.ts'),
          import('../../browser/open-browser.ts'),
          import('../../host/last-page.ts'),
        ]);

      const config = loadConfig({ suiteFolder, overrides });
      const services = createServices({ config, log: warn });
      const interrupted = once(interruptSignal(), 'abort');
      try {
        const { origin, port, token } = await serveSuite(services);
        process.stdout.write(`${origin}/?token=${token}\n`);
        config.warnings.forEach(warn);
        if (![0, port].includes(config.server.port))
          warn(`port ${config.server.port} is taken, so this is port ${port}.`);
        if (open) openBrowser(`${origin}${resumePath(services)}?token=${token}`);
        await interrupted;
      } finally {
        await services.close();
      }
    });
}
