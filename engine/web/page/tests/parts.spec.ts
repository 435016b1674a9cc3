import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { button, card, example, files, region, test, view } from "./support";

const FLANGE = "bolted_flange.step";
const WASHER = "Washer ISO 7089 10";

test.beforeEach(async ({ page, examples }) => {
  await page.goto(examples.address);
  await view(page, FLANGE);
});

const row = (page: Page, name: string) =>
  page.getByRole("treeitem", { name, exact: true });

test("the parts list is flat or indented, and downloads as the command prints it", async ({
  page,
  examples,
}) => {
  await button(page, "Parts list").click();
  const list = region(page, "Parts list");
  const cells = list.getByRole("row", { name: WASHER }).getByRole("cell");
  await expect(cells).toHaveText([
    "16",
    "washer M10",
    "20 × 20 × 2 mm",
    "Stainless steel",
    "3.6 g",
  ]);
  await button(list, "Indented").click();
  await expect(cells.first()).toHaveText("2");
  await button(list, "Fastener set M10").click();
  await expect(page.locator(".selection")).toContainText(/Quantity8.*Size/);

  const download = page.waitForEvent("download");
  await list.getByRole("link", { name: "Download CSV" }).click();
  const file = example(`library/step/${FLANGE}`);
  expect(readFileSync(await (await download).path(), "utf8")).toBe(
    examples.run("show", file, "--csv", "--indented"),
  );
});

test("equal parts share a row of the tree, from which one click says where they are used", async ({
  page,
}) => {
  await expect(page.getByRole("treeitem")).toHaveCount(3);
  await button(row(page, "Fastener set M10 × 8"), "Fold or unfold").click();
  await row(page, `${WASHER} × 2`).first().getByText(WASHER).click();
  await button(page, "Where is it used?").click();
  await expect(files(page)).toHaveText([FLANGE]);
  await expect(card(page, FLANGE)).toContainText("holds it 16 times");
  await expect(page.getByText(`These hold ${WASHER}, from`)).toBeVisible();

  await card(page, FLANGE).getByRole("link").click();
  await expect(button(page, "Holds it 16 times")).toBeVisible();
  await row(page, "Fastener set M10 × 8").getByText("Fastener set").click();
  await button(page, "Where is it used?").click();
  await expect(card(page, FLANGE)).toContainText("holds it 8 times");
});

test("one click finds parts of like shape", async ({ page }) => {
  await page.getByLabel("Filter parts").fill("bolt");
  await page
    .getByRole("button", { name: /^Hex bolt/ })
    .first()
    .click();
  await button(page, "Parts of like shape").click();
  await expect(files(page).first()).toHaveText(FLANGE);
  await expect(files(page).nth(1)).toBeVisible();
});

test("a bolt circle is one line among the patterns", async ({ page }) => {
  const patterns = page.locator(".entries", { hasText: "Patterns" });
  await expect(patterns.getByRole("button")).toHaveText([
    /^Circle of 8 on ⌀\d+ mm.*Hex nut/,
  ]);
});
