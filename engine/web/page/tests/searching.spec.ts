import { expect } from "@playwright/test";
import {
  box,
  button,
  card,
  drop,
  example,
  files,
  region,
  searchBox,
  test,
} from "./support";

test.beforeEach(({ page, examples }) => page.goto(examples.address));

test("the paper's bearing search can be drawn, and saved for the command line", async ({
  page,
  examples,
}) => {
  await page.getByRole("button", { name: /^Mating/ }).click();
  const sketch = region(page, "Mating sketch");
  const node = (id: string) => sketch.locator(`[data-node=${id}]`);
  await button(sketch, "Add part").click();
  await sketch.getByLabel("Add a condition").selectOption("category");
  await sketch.getByLabel("Category", { exact: true }).selectOption("custom");
  for (const id of ["B", "C"]) {
    await button(sketch, "Add part").click();
    await box(sketch, "Type").fill("bear");
    await sketch.getByRole("option", { name: /^bearing \d+$/ }).click();
    await node("A").locator(".handle").dragTo(node(id));
    await sketch.getByLabel("insert").check();
  }
  const emptySpace = { targetPosition: { x: 360, y: 260 } };
  await node("A")
    .locator(".handle")
    .dragTo(sketch.locator(".canvas"), emptySpace);
  await expect(button(sketch, "further part")).toBeVisible();
  const proe = files(page).filter({ hasText: ".sig" });
  const two = ["spindle_fixed_bearings.sig", "spindle_floating_bearing.sig"];
  await expect(proe).toHaveText([...two, "spindle_three_bearings.sig"]);

  const parts = region(page, "Parts");
  await parts.getByRole("button", { name: /^Parts/ }).click();
  await box(parts, "Type").fill("bearing");
  await box(parts, "Type").press("Escape");
  await box(parts, "Count max").fill("2");
  await expect(proe).toHaveText(two);

  await page.reload();
  await expect(proe).toHaveText(two);
  const download = page.waitForEvent("download");
  await button(page, "Save query").click();
  const printed = examples.run("search", await (await download).path());
  expect(printed.match(/\w+\.sig/g)).toEqual(two);
});

test("a saved query fills the forms", async ({ page }) => {
  await drop(page, example("queries/stewart_platform.toml"));
  await expect(files(page)).toHaveText([
    "stewart_platform.sig",
    "stewart_platform_u_joints.sig",
  ]);
  await expect(
    region(page, "Joints").getByLabel("Types").first(),
  ).not.toHaveValue("");
});

test("results are refined, and each step can be taken back", async ({
  page,
}) => {
  await searchBox(page).fill("spindle");
  await expect(files(page)).toHaveCount(3);
  await button(page, "Search within these").click();
  await expect(searchBox(page)).toHaveValue("");
  await searchBox(page).fill("parts<=7");
  await expect(files(page)).toHaveCount(2);
  await card(page, "spindle_fixed_bearings.sig").hover();
  await button(card(page, "spindle_fixed_bearings.sig"), "Exclude").click();
  await expect(files(page)).toHaveText(["spindle_floating_bearing.sig"]);
  for (const count of [2, 3]) {
    await button(page, "Step back").click();
    await expect(files(page)).toHaveCount(count);
  }
});

test("a faulty pattern and an empty result both say why", async ({ page }) => {
  await searchBox(page).fill("(:bearing)-");
  await expect(region(page, "What was understood")).toContainText("column 12");
  await searchBox(page).fill("");
  await box(page, "Parts min").fill("5000");
  await expect(page.getByText("conditions under Statistics")).toBeVisible();
  await button(page, "Search without statistics").click();
  await expect(files(page).first()).toBeVisible();
});

test("a dropped file finds its like, and the two can be compared", async ({
  page,
}) => {
  await drop(page, example("library/step/shaft_in_two_bearings.step"));
  await expect(files(page).nth(0)).toHaveText("shaft_in_two_bearings.step");
  await expect(files(page).nth(1)).toHaveText("shaft_in_one_bearing.step");
  await card(page, "shaft_in_one_bearing.step").hover();
  await button(card(page, "shaft_in_one_bearing.step"), "Compare").click();
  await expect(page.locator(".comparison .model canvas")).toHaveCount(2);
  await expect(page.getByRole("heading", { name: /\d+% alike/ })).toBeVisible();
  await button(page, "Matches").click();
  await expect(page.locator(".entries").first()).toContainText("Outer ring");
});

test("a criterion that the page has never heard of gets a form", async ({
  page,
}) => {
  const kind = { is: "number", quantity: "mass" };
  const fields = [{ name: "most_load", help: "", required: false, kind }];
  const json = [
    { name: "lifting", summary: "", kind: { is: "table", fields } },
  ];
  await page.route("**/api/criteria", (route) => route.fulfill({ json }));
  await page.reload();
  await button(page, "Lifting").click();
  const request = page.waitForRequest((sent) =>
    /lifting/.test(sent.postData() ?? ""),
  );
  await box(page, "Most load min").fill("2 lb");
  expect((await request).postDataJSON()).toMatchObject({
    query: { lifting: { most_load: { min: "2 lb" } } },
  });
});
