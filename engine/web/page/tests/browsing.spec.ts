import {
  copyFileSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { button, card, example, files, serveFolder, test } from "./support";

const hingeCalled = (name: string) =>
  readFileSync(example("library/step/hinge.step"), "utf8").replaceAll(
    "'Butt hinge'",
    `'${name}'`,
  );

const BLOCK = `<robot name="block"><link name="base"><visual><geometry>
  <box size="0.1 0.05 0.02"/></geometry></visual></link></robot>`;

test("files show as they come and go, under titles that tell", ({ page }) =>
  serveFolder([], async ({ address, library }) => {
    await page.goto(address);
    await expect(page.getByText("and they appear here")).toBeVisible();

    writeFileSync(join(library, "pump.iam"), "native");
    await expect(page.getByText("None of the files could be")).toBeVisible();
    await expect(page.getByText("What to do: export it as STEP")).toBeVisible();

    mkdirSync(join(library, "Garden gate"));
    const gate = join(library, "Garden gate", "Assem1.step");
    writeFileSync(gate, hingeCalled("Assem1"));
    writeFileSync(join(library, "block.urdf"), BLOCK);
    const heading = page.getByRole("heading", { level: 1 });
    await expect(heading).toHaveText("1 assembly and 1 part");
    const titles = page.locator(".card").getByRole("heading");
    await expect(titles).toHaveText(["Garden gate", "block"]);
    await expect(page.locator(".card .folder")).toHaveText([
      "Garden gate",
      "library",
    ]);
    await button(page, "1 skipped").click();
    await page.getByRole("dialog").getByText("an Inventor file").click();
    await expect(page.getByRole("dialog")).toContainText("pump.iam");

    rmSync(gate);
    await expect(files(page)).toHaveText(["block.urdf"]);
  }));

test("a library that is not watched is scanned by a button", ({ page }) =>
  serveFolder(["--no-watch"], async ({ address, library }) => {
    await page.goto(address);
    await expect(page.getByText("and choose Scan again")).toBeVisible();
    copyFileSync(example("library/step/vise.step"), join(library, "a.step"));
    await button(page, "Scan again").click();
    await expect(page.getByRole("alert")).toContainText("have been scanned");
    await expect(files(page)).toHaveText(["a.step"]);
  }));

test("a file's path is copied, and its folder shown", ({ page, context }) =>
  serveFolder([], async ({ address, library, shown }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const path = join(library, "a b.urdf");
    writeFileSync(path, BLOCK);
    await page.goto(address);
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    await card(page, "a b.urdf").hover();
    await button(page, "Copy path").click();
    await expect.poll(copied).toBe(path);
    await button(page, "Show in folder").click();
    await expect.poll(shown).toBe(`${library}\n`);

    // As on a page that comes from another machine without TLS.
    const clipboard = await page.evaluateHandle(async () => {
      const hidden = navigator.clipboard;
      await hidden.writeText("");
      Reflect.deleteProperty(Navigator.prototype, "clipboard");
      return hidden;
    });
    await button(page, "Copy path").click();
    await expect.poll(() => clipboard.evaluate((c) => c.readText())).toBe(path);
  }));

test("a folder is chosen, listed, sorted and exported", async ({
  page,
  examples,
}) => {
  await page.goto(examples.address);
  await page.getByRole("treeitem", { name: "step" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(
    "11 assemblies",
  );
  await button(page, "List").click();
  const parts = page.getByRole("columnheader", { name: "Parts" });
  await parts.getByRole("button").click();
  await expect(parts).toHaveAttribute("aria-sort", "ascending");
  await parts.getByRole("button").click();

  const flags = ["--folder", example("library/step"), "--sort", "parts"];
  const csv = examples.run("search", ...flags, "--descending", "--csv");
  const expected = [...csv.matchAll(/\w+\.step/g)].map(([name]) => name);
  expect(expected).toHaveLength(11);
  await page.reload();
  await expect(page.locator("[role=cell].file")).toHaveText(expected);

  const download = page.waitForEvent("download");
  await button(page, "Export").click();
  const saved = readFileSync(await (await download).path(), "utf8");
  expect(saved).toBe(`\ufeff${csv.replaceAll("\n", "\r\n")}`);
});
