import { expect } from "@playwright/test";
import type { Core } from "cytoscape";
import { example, test } from "./support";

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
    return cy.nodes("[label='b.plate_b']").first().renderedPosition();
  });
  const fetched = page.waitForResponse(/api\/model.*&part=2$/);
  await diagram.click({ position });
  expect((await fetched).ok()).toBe(true);
  await expect(page.getByLabel("Node")).toContainText("Steel");
  await expect(page.locator(".model[aria-busy=false] canvas")).toBeVisible();
});
