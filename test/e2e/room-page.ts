import type { Locator, Page } from '@playwright/test';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const box = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const pixelsOf = (canvas: Locator) => canvas.evaluate((own: HTMLCanvasElement) => own.toDataURL());

export async function choose(page: Page, menu: string | RegExp, entry: string | RegExp) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: entry }).first().click();
}

type Point = readonly [x: number, y: number];

/** Real touches, each from one point to another, given as shares of the element's width and height. */
export async function touch(target: Locator, ...fingers: [from: Point, to: Point][]) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await target.boundingBox())!;
  const session = await target.page().context().newCDPSession(target.page());
  const at = (share: number) =>
    fingers.map(([from, to], id) => ({
      id,
      x: x + width * (from[0] + share * (to[0] - from[0])),
      y: y + height * (from[1] + share * (to[1] - from[1])),
    }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
  for (const share of [0.25, 0.5, 0.75, 1])
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await session.detach();
}

/** Spreads two fingers to three times their distance. */
export const pinch = (target: Locator) =>
  touch(
    target,
    [
      [0.4, 0.5],
      [0.2, 0.5],
    ],
    [
      [0.6, 0.5],
      [0.8, 0.5],
    ],
  );

/** The controls in sight that a toast lies over. */
export const coveredControls = (page: Page) =>
  page.evaluate(() => {
    const isToast = (element: Element | null) => element?.closest('.toasts, .status-toast');
    const scope = [...document.querySelectorAll('.dialog')].at(-1) ?? document;
    return [...scope.querySelectorAll('button, input, select, a, [role=tab]')]
      .filter((control) => {
        const { left, right, top, bottom } = control.getBoundingClientRect();
        // A control that has scrolled out of its panel is not in the list at its own place.
        const stack = document.elementsFromPoint((left + right) / 2, (top + bottom) / 2);
        return !isToast(control) && stack.includes(control) && isToast(stack[0]);
      })
      .map((control) => control.outerHTML);
  });
