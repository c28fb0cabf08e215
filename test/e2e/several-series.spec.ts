import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import type { Page } from '@playwright/test';
import { generateMarket } from '../../engine/market/public.ts';
import { expect, expectAccessible, settled, test } from './fixtures.ts';

const symbols = ['MSFT', 'AAPL', 'NVDA', 'AMZN', 'KO'];
const market = generateMarket({
  seed: 1,
  bars: 260,
  interval: '1d',
  calendar: 'weekdays',
  startDate: '2024-01-01',
  correlation: 0.6,
  stocks: symbols.map((symbol) => ({ symbol, volatility: 0.25, startPrice: 100 })),
});
const splitDay = market[1].bars[150].date.slice(0, 10);

/** AAPL splits 4-for-1, and KO lists 20 days late. */
const linesOf = ({ symbol, bars }) =>
  bars
    .map(({ date, open, high, low, close }, at) => [
      date.slice(0, 10),
      ...[open, high, low, close].map((price) => price * (symbol === 'AAPL' && at < 150 ? 4 : 1)),
    ])
    .slice(symbol === 'KO' ? 20 : 0);
const heading = 'Date,Open,High,Low,Close';
const separate = market.map((stock) => [`${stock.symbol}.csv`, [heading, ...linesOf(stock)].join('\n')]);
const long = [
  `Symbol,${heading}`,
  ...market.flatMap((stock) => linesOf(stock).map((line) => `${stock.symbol},${line}`)),
].join('\n');

const book = utils.book_new();
for (const stock of market.slice(2))
  utils.book_append_sheet(book, utils.aoa_to_sheet([heading.split(','), ...linesOf(stock)]), stock.symbol);
/** Three of the five are the sheets of one workbook. */
const files = [...separate.slice(0, 2), ['book.xls', write(book, { type: 'string', bookType: 'xlml' })]];

const drop = (page: Page, dropped: string[][]) =>
  page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of given) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { bubbles: true, cancelable: true, dataTransfer }));
  }, dropped);
const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const figure = (page: Page, label: string) => page.locator('.stats > div', { hasText: label }).locator('dd');
const box = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const volatility = async (page: Page) => parseFloat(await figure(page, 'volatility').innerText());

test('five tickers are imported, adjusted for a split, cut to a range, saved and reopened', async ({
  launch,
}) => {
  const suite = await launch();
  const { page } = suite;
  await suite.open('/apps/market-charts/');
  await settled(page);
  await drop(page, files);
  await expect(figure(page, 'Series')).toHaveText('5');
  await expect(page.getByRole('dialog')).toContainText(`AAPL: Likely a 4-for-1 split on ${splitDay}`);
  await button(page, 'Import').click();
  const watchlist = page.getByRole('radiogroup', { name: 'Watchlist' });
  await expect(watchlist.getByRole('radio')).toHaveCount(5);

  await watchlist.getByRole('radio', { name: /^AAPL/ }).check();
  await openTab(page, 'Scenario');
  await expect(page.getByRole('region', { name: 'Risks' })).toBeVisible();
  await expect(page.getByText('Likely a 4-for-1 split')).toHaveCount(1);
  await openTab(page, 'Statistics');
  await expect.poll(() => volatility(page)).toBeGreaterThan(100);
  await button(page, 'Adjust for the split').click();
  await expect(box(page, 'Splits')).toHaveValue(`AAPL@${splitDay}=4`);
  // The true volatility is 25%, and 259 returns give it with a standard error of 1.1.
  await expect.poll(async () => Math.abs((await volatility(page)) - 25)).toBeLessThan(4);
  await button(page, 'Undo').click();
  await expect(button(page, 'Adjust for the split')).toBeVisible();
  await button(page, 'Redo').click();
  await expect(button(page, 'Adjust for the split')).toBeHidden();

  await openTab(page, 'Cards');
  await expect(page.getByText('On the 240 dates that all 5 series share')).toBeVisible();
  await openTab(page, 'Compare');
  await expect(page.getByRole('img', { name: /Closes of MSFT, AAPL, NVDA, AMZN, KO/ })).toBeVisible();
  await openTab(page, 'Correlation');
  const pair = page.getByRole('row', { name: /^AAPL/ }).getByRole('cell').first();
  expect(Math.abs(Number(await pair.innerText()) - 0.6)).toBeLessThan(0.12);
  await button(page, 'Export').click();
  const picture = await suite.savedFile(() => page.getByRole('menuitem', { name: 'SVG' }).click());
  expect(readFileSync(picture, 'utf8')).toMatch(
    new RegExp(`>Correlation of log.*>${await pair.innerText()}<`),
  );
  await expectAccessible(page);

  await openTab(page, 'Chart');
  const track = (await page.locator('.range-track').boundingBox())!;
  await page.mouse.move(track.x + 0.29 * track.width, track.y + 10);
  await page.mouse.down();
  await page.mouse.move(track.x + 0.79 * track.width, track.y + 10, { steps: 3 });
  await page.mouse.up();
  await expect(box(page, 'From')).toHaveValue(/^2024-04-1/);
  await expect(box(page, 'To')).toHaveValue(/^2024-10-1/);
  await settled(page);
  await expectAccessible(page);
  const facts = await page.locator('.facts').innerText();
  expect(facts).toMatch(/Bars\s+1[23]\d\s+From\s+2024-04-1/);
  await button(page, 'Present').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Present' }).click();
  await expect(page.locator('.range-track')).toBeHidden();
  await button(page, 'Exit presentation').click();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved “MSFT and 2 more”')).toBeVisible();
  await suite.stop();

  const again = await launch();
  await again.open('/');
  await again.page
    .getByRole('link', { name: /MSFT and 2 more/ })
    .first()
    .click();
  await expect(again.page.locator('.facts')).toHaveText(facts, { useInnerText: true });
  await expect(again.page.getByRole('radiogroup', { name: 'Watchlist' }).getByRole('radio')).toHaveCount(5);
  await button(again.page, 'All dates').click();
  await expect(again.page.locator('.facts')).toContainText('260');
  await box(again.page, 'Splits').fill('');
  await again.page.keyboard.press('Enter');
  await expect(button(again.page, 'Adjust for the split')).toBeVisible();

  // An import over unsaved work asks first, and leaves the saved session alone.
  await again.page.setViewportSize({ width: 390, height: 844 });
  await drop(again.page, [['long.csv', long]]);
  const dialog = again.page.getByRole('dialog', { name: /^Import/ });
  await expect(figure(again.page, 'Series')).toHaveText('5');
  await dialog.getByRole('button', { name: 'None' }).click();
  await expect(button(again.page, 'Import')).toBeDisabled();
  await dialog.getByRole('checkbox', { name: 'AAPL' }).check();
  await expect(dialog.getByRole('cell', { name: 'AAPL' })).toHaveCount(6);
  await dialog.getByRole('button', { name: 'Adjust for the split' }).click();
  await dialog.getByLabel('Interval').selectOption('1mo');
  await expect(dialog.locator('.stats > div', { hasText: 'Bars' }).locator('dd')).toHaveText('12');
  expect(await dialog.locator('.dialog-body').evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(
    0,
  );
  await expectAccessible(again.page);
  await button(again.page, 'Import').click();
  await button(again.page, 'Don’t save').click();
  await expect(dialog).toBeHidden();
  await again.page.setViewportSize({ width: 1280, height: 800 });
  await expect(box(again.page, 'Splits')).toHaveValue(`${splitDay}=4`);
  await button(again.page, 'Save').click();
  await expect(again.page.getByText('Saved “long”')).toBeVisible();
  await again.open('/');
  await expect(again.page.getByRole('link', { name: /MSFT and 2 more/ }).first()).toBeVisible();
});
