// Runs the real program, and fails any test in which the page throws, opens a
// dialog or asks another server for anything.

import { spawn, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test as base, expect, type Page } from "@playwright/test";

export const ROOT = resolve(import.meta.dirname, "../../../..");
export const PROGRAM =
  process.env.CADSIFT ?? join(ROOT, "target/debug/cadsift");

export const example = (path: string) => join(ROOT, "examples", path);

interface Served {
  address: string;
  folder: string;
  /** Runs another command on the same index, and returns what it prints. */
  run: (...words: string[]) => string;
}

export async function serve(
  words: string[],
  use: (served: Served) => Promise<void>,
  env = process.env,
) {
  const folder = mkdtempSync(join(tmpdir(), "cadsift-"));
  const server = spawn(PROGRAM, ["serve", "--port", "0", ...words], {
    cwd: folder,
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const run = (...words: string[]) =>
    spawnSync(PROGRAM, words, { cwd: folder, encoding: "utf8" }).stdout;
  try {
    for await (const address of createInterface(server.stdout)) {
      await use({ address, folder, run });
      return;
    }
    throw new Error("the server printed no address");
  } finally {
    server.kill();
    rmSync(folder, { recursive: true, maxRetries: 3 });
  }
}

interface Watched extends Served {
  library: string;
  /** What the server has asked its file manager to show, on a line each. */
  shown: () => string;
}

/** Serves a folder that is empty at first, with a stand-in for the file manager. */
export async function serveFolder(
  flags: string[],
  use: (watched: Watched) => Promise<void>,
) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "cadsift-")));
  const [library, notes] = [join(home, "library"), join(home, "shown")];
  mkdirSync(library);
  writeFileSync(notes, "");
  const script = `#!/bin/sh\nprintf '%s\\n' "$@" >> '${notes}'`;
  writeFileSync(join(home, "xdg-open"), script, { mode: 0o755 });
  const shown = () => readFileSync(notes, "utf8");
  try {
    await serve(
      [library, ...flags],
      (served) => use({ ...served, library, shown }),
      { ...process.env, PATH: home },
    );
  } finally {
    rmSync(home, { recursive: true, maxRetries: 3 });
  }
}

export const test = base.extend<{ empty: Served }, { examples: Served }>({
  // Playwright requires the empty patterns.
  /* eslint-disable no-empty-pattern */
  examples: [
    ({}, use) => serve([example("library")], use),
    { scope: "worker" },
  ],
  empty: ({}, use) => serve([], use),
  /* eslint-enable no-empty-pattern */
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("console", (message) => {
      if (/Content Security Policy|THREE\./.test(message.text())) {
        faults.push(message.text());
      }
    });
    page.on("request", (request) => {
      if (!request.url().includes("//127.0.0.1:")) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const button = (within: Pick<Page, "getByRole">, name: string) =>
  within.getByRole("button", { name, exact: true });

export const box = (within: Pick<Page, "getByRole">, name: string) =>
  within.getByRole("textbox", { name, exact: true });

export const region = (page: Page, name: string) =>
  page.getByRole("region", { name, exact: true });

export const searchBox = (page: Page) =>
  page.getByRole("combobox", { name: "Search", exact: true });

/** The file names of the results that are in view. */
export const files = (page: Page) => page.locator(".card .file");

export const card = (page: Page, file: string) =>
  page.locator(".card", { has: page.getByText(file, { exact: true }) });

/** Opens the viewer on one file. */
export async function view(page: Page, file: string) {
  await searchBox(page).fill(`path=${file}`);
  await expect(region(page, "What was understood")).toContainText(file);
  await expect(files(page)).toHaveText([file]);
  await card(page, file).getByRole("link").click();
}

export async function drop(page: Page, path: string) {
  const dataTransfer = await page.evaluateHandle(
    ({ name, content }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    { name: basename(path), content: readFileSync(path, "utf8") },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}
