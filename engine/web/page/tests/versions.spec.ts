import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { button, files, ROOT, test } from "./support";

const VERSIONS = join(ROOT, "tests/fixtures/versions");

test("a comparison names both files, and lists and colours what differs", async ({
  page,
  empty,
}) => {
  empty.run("index", VERSIONS);
  const pair = new URLSearchParams({
    beside: join(VERSIONS, "box_with_stop_moved.step"),
    view: join(VERSIONS, "box_with_hole.step"),
  });
  await page.goto(`${empty.address}#${pair.toString()}`);
  await expect(page.locator(".caption h2")).toHaveText([
    "box_with_stop_moved.step",
    "box_with_hole.step",
  ]);
  await expect(page.locator(".entries button")).toHaveText([
    /cover.*one more hole of ⌀3.2 mm/,
    /stop.*moved 21.54 mm/,
  ]);
  await expect(button(page, "Iso")).toHaveCount(2);
  const canvas = page.locator(".model canvas").first();
  const both = await canvas.screenshot();
  await page.locator(".entries button").last().click();
  await expect
    .poll(async () => both.equals(await canvas.screenshot()))
    .toBe(false);
});

test.describe("with a copy beside the versions", () => {
  test.beforeEach(async ({ page, empty }) => {
    const folder = join(empty.folder, "boxes");
    cpSync(VERSIONS, folder, { recursive: true });
    cpSync(join(folder, "box.step"), join(folder, "box_again.step"));
    empty.run("index", folder);
    await page.goto(empty.address);
  });

  test("they share one card, which unfolds", async ({ page }) => {
    await expect(files(page)).toHaveText(["box.step"]);
    await button(page, "+ 1 copy, 2 versions").click();
    const members = page.getByRole("dialog").getByRole("listitem");
    await expect(members).toHaveText([
      /box.step/,
      /box_again.step.*A copy/,
      /box_with_hole.step.*Another version: 1 part changed/,
      /box_with_stop_moved.step.*Another version: 1 part moved/,
    ]);
    await button(members.last(), "Compare").click();
    await expect(page.locator(".entries")).toContainText("moved 21.54 mm");
    await page.keyboard.press("Escape");
    await expect(members).toHaveCount(4);
    await page.keyboard.press("Escape");

    await button(page, "Fold copies and versions into one card").click();
    await expect(files(page)).toHaveCount(4);
  });

  test("the view of the duplicates lists files and parts", async ({ page }) => {
    await button(page, "Duplicates").click();
    await expect(page.getByText("1 group, with 1 exact copy")).toBeVisible();
    const changed = page.locator(".member", { hasText: "1 part changed" });
    await button(changed, "Compare").click();
    await expect(page.locator(".entries")).toContainText("one more hole");
    await page.keyboard.press("Escape");
    await button(page, "Parts").click();
    await expect(page.locator(".member", { hasText: "hole of" })).toContainText(
      "in box_with_hole.step",
    );
    await page.keyboard.press("Escape");
    await expect(files(page)).toHaveText(["box.step"]);
  });
});
