import { expect } from "@playwright/test";
import type { Core } from "cytoscape";
import { button, example, test, view } from "./support";

test("a node of the relationship diagram shows its data and its one part", async ({
  page,
  empty,
}) => {
  empty.run("index", example("joining"));
  await page.goto(empty.address);
  await page
    .locator(".card", { hasText: "connector.asd" })
    .locator("a")
    .click();
  await page.getByText("Joinings").click();
  const diagram = page.locator(".gard[aria-busy=false] .fill");
  // Nodes are drawn on a canvas, so only Cytoscape knows where they are.
  const position = await diagram.evaluate((holder) => {
    const { cy } = (holder as unknown as { _cyreg: { cy: Core } })._cyreg;
    const plate = cy.nodes("[label='b.plate_b']").first();
    cy.center(plate);
    return plate.renderedPosition();
  });
  const fetched = page.waitForResponse(/api\/model.*&part=2$/);
  await diagram.click({ position });
  expect((await fetched).ok()).toBe(true);
  await expect(page.getByLabel("Node")).toContainText("Steel");
  await expect(page.locator(".model[aria-busy=false] canvas")).toBeVisible();
});

test("a large diagram opens at a size that can be read", async ({
  page,
  examples,
}) => {
  await page.setViewportSize({ width: 900, height: 420 });
  await page.goto(examples.address);
  await view(page, "vise.step");
  await button(page, "Joinings").click();
  const zoom = () =>
    page
      .locator(".gard[aria-busy=false] .fill")
      .evaluate((holder) =>
        (holder as unknown as { _cyreg: { cy: Core } })._cyreg.cy.zoom(),
      );
  expect(await zoom()).toBeGreaterThanOrEqual(0.9);
  await button(page, "Whole diagram").click();
  expect(await zoom()).toBeLessThan(0.9);
});
