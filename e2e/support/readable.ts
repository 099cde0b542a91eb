import { expect } from '@playwright/test';

/** Runs in the page. Lists each element that cuts off its own text at the side. */
function findClippedText(main: Element): string[] {
  return [...main.querySelectorAll('*')]
    .filter((element) => !element.closest('svg, select, input, .plot, .world-map'))
    .filter((element) => getComputedStyle(element).overflowX !== 'visible' && element.textContent.trim())
    .filter((element) => element.clientWidth > 1 && element.scrollWidth > element.clientWidth)
    .map(
      ({ tagName, className, textContent, scrollWidth, clientWidth }) =>
        `${tagName}.${className} "${textContent.slice(0, 60)}" needs ${scrollWidth} px and has ${clientWidth}`,
    );
}

/** No text on the screen is clipped, and every figure has a whole sentence as its tooltip. */
export async function expectReadable(page) {
  const main = page.getByRole('main');
  await expect(main).not.toContainText('Working it out');
  await expect.poll(() => main.evaluate(findClippedText), { timeout: 3000 }).toEqual([]);
  const tooltips = await main.locator('.figure').evaluateAll((figures) => figures.map(({ title }) => title));
  expect(tooltips.filter((tooltip) => !/^[A-Z].* .*\.$/.test(tooltip))).toEqual([]);
}
