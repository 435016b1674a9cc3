import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import {
  box,
  example,
  files,
  PROGRAM,
  region,
  ROOT,
  serve,
  test,
} from "./support";

const LIBRARY: Record<string, string> = {
  win32: "cadsift_plugin_repeats.dll",
  darwin: "libcadsift_plugin_repeats.dylib",
};

/** Builds the criterion that `plugins new` writes, and returns a plugins.toml. */
function buildCriterion(folder: string) {
  // The end-to-end tests have built the SDK's dependencies here.
  const target = join(ROOT, "target/tmp/plugins");
  const crate = join(folder, "repeats");
  const write = ["plugins", "new", "repeats", "--kind", "criterion"];
  execFileSync(PROGRAM, write, { cwd: folder });
  copyFileSync(join(ROOT, "Cargo.lock"), join(crate, "Cargo.lock"));
  execFileSync("cargo", ["build", "--quiet", "--target-dir", target], {
    cwd: crate,
    env: { ...process.env, CARGO_PROFILE_DEV_DEBUG: "false" },
  });
  const name = LIBRARY[process.platform] ?? "libcadsift_plugin_repeats.so";
  const config = join(folder, "plugins.toml");
  writeFileSync(config, `libraries = ['${join(target, "debug", name)}']`);
  return config;
}

test("a third party's criterion gets a form", async ({ page, empty }) => {
  test.slow();
  const config = buildCriterion(empty.folder);
  const paths = ["hinge", "bolted_flange"].map((name) =>
    example(`library/step/${name}.step`),
  );
  await serve(["--config", config, ...paths], async ({ address }) => {
    await page.goto(address);
    await expect(files(page)).toHaveCount(2);
    const form = region(page, "Repeats");
    await form.getByRole("button", { name: /^Repeats/ }).click();
    await box(form, "Copies min").fill("4");
    await expect(files(page)).toHaveText(["bolted_flange.step"]);
  });
});
