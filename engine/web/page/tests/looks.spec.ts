import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { button, example, files, region, ROOT, serve, test } from "./support";

const LIBRARY: Record<string, string> = {
  win32: "cadsift_test_plugins.dll",
  darwin: "libcadsift_test_plugins.dylib",
};

const paths = ["hinge", "bolted_flange"].map((name) =>
  example(`library/step/${name}.step`),
);

/** Drops or pastes a small PNG of this name. */
async function give(page: Page, how: "drop" | "paste", name: string) {
  await page.evaluate(
    async ({ how, name }) => {
      const canvas = new OffscreenCanvas(40, 30);
      canvas.getContext("2d");
      const data = new DataTransfer();
      data.items.add(new File([await canvas.convertToBlob()], name));
      dispatchEvent(
        how === "drop"
          ? new DragEvent(how, { dataTransfer: data })
          : new ClipboardEvent(how, { clipboardData: data }),
      );
    },
    { how, name },
  );
}

test("the switch states the download and the time, and a failure", async ({
  page,
  empty,
}) => {
  // The empty server stands in for a hub that lacks the model.
  const hub = {
    HF_HUB_CACHE: empty.folder,
    HF_ENDPOINT: `${empty.address}api`,
  };
  const use = async ({ address }: { address: string }) => {
    await page.goto(address);
    const looks = region(page, "Looks");
    await expect(looks).toContainText(
      "downloads 816 MB once, and takes about 1 minute for 2 assemblies",
    );
    await button(looks, "Turn on").click();
    await expect(looks.getByRole("alert")).toContainText(
      "could not be downloaded",
    );
    await expect(files(page)).toHaveCount(2);
  };
  await serve(paths, use, { ...process.env, ...hub });
});

test("a dropped or pasted picture finds assemblies once looks are on", async ({
  page,
  empty,
}) => {
  // Its `looks` takes the number in a picture's name for a number of parts.
  const name = LIBRARY[process.platform] ?? "libcadsift_test_plugins.so";
  const config = join(empty.folder, "plugins.toml");
  const library = join(ROOT, "target/debug/deps", name);
  writeFileSync(config, `libraries = ['${library}']`);
  await serve(["--config", config, ...paths], async ({ address }) => {
    await page.goto(address);
    const looks = region(page, "Looks");
    await expect(button(looks, "Turn on")).toBeVisible();
    await give(page, "drop", "3.png");
    await expect(page.getByRole("alert")).toContainText("first turn on Looks");
    await expect(button(looks, "Turn on")).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(button(looks, "Turn off")).toBeVisible();

    await give(page, "paste", "3.png");
    await expect(files(page)).toHaveText(["hinge.step"]);
    await expect(page.getByText("looks much like the picture")).toBeVisible();
    const shown = page.getByAltText("The picture to search by");
    await expect(shown).toHaveJSProperty("naturalWidth", 40);
    await give(page, "drop", "99.png");
    await expect(files(page)).toHaveCount(0);
  });
});
