import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { button, drop, example, files, searchBox, test } from "./support";

const MARKUP = "<img src=x onerror=alert(1)>";

test("an empty page follows a later index, and names stay text", async ({
  page,
  empty,
}) => {
  await page.goto(empty.address);
  await expect(page.getByText("The library is empty")).toBeVisible();

  const step = readFileSync(
    example("library/step/shaft_in_one_bearing.step"),
    "utf8",
  );
  writeFileSync(
    join(empty.folder, "odd.step"),
    step.replaceAll("'Stub shaft'", `'${MARKUP}'`),
  );
  writeFileSync(join(empty.folder, "torn.step"), "ISO-10303-21;\nHEADER;");
  empty.run("index", ".");
  await expect(files(page)).toHaveText(["odd.step"]);
  await expect(page.locator(".card img")).toHaveJSProperty("naturalWidth", 400);

  await button(page, "1 failed").click();
  await page.getByText("The file is cut short or damaged").click();
  await expect(page.getByRole("dialog")).toContainText("the file ends");
  await page.keyboard.press("Escape");
  await drop(page, join(empty.folder, "torn.step"));
  await expect(page.getByRole("alert")).toContainText("torn.step: line");

  await searchBox(page).fill("onerror");
  await expect(page.locator(".card .why")).toContainText(MARKUP);
  await page.locator(".card a").click();
  await button(page.getByRole("tree"), MARKUP).click();
  await expect(page.locator(".selection h2")).toHaveText(MARKUP);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("a long list holds only the cards in view, down to the last", async ({
  page,
  empty,
}) => {
  for (let n = 1000; n < 1400; n++) {
    copyFileSync(
      example("library/proe/wand.sig"),
      join(empty.folder, `${n}.sig`),
    );
  }
  empty.run("index", ".");
  await page.goto(empty.address);
  await expect(files(page).first()).toHaveText("1000.sig");
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(0, 1e9));
  await expect(files(page).last()).toHaveText("1399.sig");
  expect(await page.locator(".card").count()).toBeLessThan(40);
});
