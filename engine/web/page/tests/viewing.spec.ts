import { expect, type Page } from "@playwright/test";
import { button, files, region, test, view } from "./support";

test.beforeEach(({ page, examples }) => page.goto(examples.address));

const row = (page: Page, name: string) =>
  page.getByRole("treeitem", { name, exact: true });

test("hiding a part changes the picture, and showing it brings that back", async ({
  page,
}) => {
  await view(page, "shaft_in_two_bearings.step");
  await expect(button(page, "Iso")).toBeVisible();
  const canvas = page.locator(".model canvas");
  const whole = await canvas.screenshot();
  const looksWhole = async () => whole.equals(await canvas.screenshot());

  await page.getByLabel("Filter parts").fill("hous");
  await expect(page.getByRole("treeitem")).toHaveCount(1);
  await row(page, "Housing").hover();
  await button(row(page, "Housing"), "Hide").click();
  await expect.poll(looksWhole).toBe(false);
  await button(page, "Show all").click();
  await expect.poll(looksWhole).toBe(true);

  // The housing is in the middle of the picture.
  await canvas.click({ button: "right" });
  await expect(button(row(page, "Housing"), "Show")).toBeVisible();
  await button(page, "Show all").click();
  await expect.poll(looksWhole).toBe(true);
  await page.getByLabel("Explode").fill("0.5");
  await expect.poll(looksWhole).toBe(false);
});

test("selected parts become a search for their arrangement", async ({
  page,
}) => {
  await view(page, "spindle_three_bearings.sig");
  await expect(page.locator(".graph canvas").first()).toBeVisible();
  await button(row(page, "shaft"), "shaft").click();
  for (const bearing of await page
    .getByRole("button", { name: /^ball_bearing/ })
    .all()) {
    await bearing.click({ modifiers: ["Shift"] });
  }
  await button(page, "Find assemblies with this arrangement").click();
  await expect(region(page, "Mating sketch").locator(".node")).toHaveCount(4);
  await expect(files(page)).toHaveText(["spindle_three_bearings.sig"]);
});
