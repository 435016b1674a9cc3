import { join } from "node:path";
import { expect } from "@playwright/test";
import { button, ROOT, test } from "./support";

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
