// The page from the keyboard, in a narrow window, and as axe-core judges it.

import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { button, files, searchBox, test, view } from "./support";

const focused = (page: Page) => page.locator("a[data-result]:focus");

async function press(page: Page, key: string, result: number) {
  await page.keyboard.press(key);
  await expect(focused(page)).toHaveAttribute("data-result", String(result));
  await expect(focused(page)).toBeInViewport();
}

test("keys lead to the results, among them, and back to one's place", async ({
  page,
  examples,
}) => {
  await page.goto(examples.address);
  await expect(files(page).first()).toBeVisible();
  const { total } = JSON.parse(examples.run("search", "--json")) as {
    total: number;
  };
  await page.keyboard.press("Tab");
  await press(page, "Enter", 0);
  await press(page, "ArrowRight", 1);
  await press(page, "ArrowDown", 5);
  await press(page, "End", total - 1);
  await press(page, "ArrowLeft", total - 2);
  await page.keyboard.press("Enter");
  await expect(button(page, "Results")).toBeFocused();
  const parts = page.getByRole("treeitem");
  await parts.first().locator(".name").focus();
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(parts.nth(1)).toHaveAttribute("aria-selected", "true");
  await press(page, "Escape", total - 2);
  await page.keyboard.press("Tab");
  await expect(button(page, "More like this")).toBeFocused();

  await page.keyboard.press("/");
  await page.keyboard.type("stewart");
  await press(page, "Enter", 0);
  await expect(focused(page)).toContainText("stewart");

  await button(page, "Clear").click();
  await button(page, "List").click();
  await page.getByRole("tree", { name: "Folders" }).focus();
  for (const key of ["End", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("row")).toHaveCount(1 + 11);
  await searchBox(page).focus();
  await press(page, "Enter", 0);
  await press(page, "ArrowDown", 1);
});

/** Nothing is amiss for axe-core, and no control lies beyond the window. */
async function check(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html }) => `${id}: ${html}`),
  );
  expect(faults).toEqual([]);
  const beyond = await page
    .locator("button:visible, input:visible, select:visible")
    .evaluateAll((all) =>
      all
        .filter((one) => one.getBoundingClientRect().right > innerWidth)
        .map((one) => one.ariaLabel ?? one.textContent),
    );
  expect(beyond).toEqual([]);
}

const WINDOWS = [
  { name: "a wide window", width: 1366, hasTouch: false, colorScheme: "light" },
  { name: "a narrow tablet", width: 700, hasTouch: true, colorScheme: "dark" },
] as const;

for (const { name, width, ...device } of WINDOWS) {
  test.describe(name, () => {
    test.use({ viewport: { width, height: 900 }, ...device });

    test("the search is whole and accessible", async ({ page, examples }) => {
      await page.goto(`${examples.address}#text=shaft+in+two+bearings`);
      await expect(files(page).first()).toBeVisible();
      await check(page);
      if (device.hasTouch) await button(page, "Filters").tap();
      await button(page, "List").click();
      await page.getByRole("button", { name: /^Mating/ }).click();
      await button(page, "Add part").click();
      await expect(page.locator(".toolbar")).toHaveAttribute(
        "aria-busy",
        "false",
      );
      await check(page);
    });

    test("the viewer is whole and accessible", async ({ page, examples }) => {
      await page.goto(examples.address);
      await view(page, "bolted_flange.step");
      const shown = page.locator(".pane[aria-busy=false]");
      await page.locator(".tree .name").first().click();
      await expect(shown).toBeInViewport({ ratio: 1 });
      await expect(button(page, "Copy path")).toBeVisible();
      await check(page);
      await button(page, "Parts list").click();
      await expect(page.getByRole("rowheader").first()).toBeInViewport();
      await check(page);
      await button(page, "Joinings").click();
      await expect(shown).toBeInViewport({ ratio: 1 });
      await check(page);
    });

    test("so are duplicates, and a comparison", async ({ page, examples }) => {
      await page.goto(examples.address);
      await button(page, "Duplicates").click();
      const compare = button(page, "Compare").first();
      await expect(compare).toBeVisible();
      await check(page);
      await compare.press("Enter");
      await expect(page.locator(".comparison .stage")).toHaveCount(2);
      await check(page);
      await page.keyboard.press("Escape");
      await expect(compare).toBeFocused();
    });
  });
}
