import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

// The system's Chromium if there is one, and else Playwright's own.
const chromium = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find((file) => existsSync(file));

export default defineConfig({
  testDir: "tests",
  forbidOnly: true,
  reporter: "list",
  // With no GPU, one browser keeps two cores busy.
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? chromium,
      args: ["--disable-quic", "--enable-unsafe-swiftshader"],
    },
  },
});
