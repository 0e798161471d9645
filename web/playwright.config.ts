import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const chromium =
  process.env.CHROMIUM ??
  execSync("command -v chromium || command -v chromium-browser || command -v google-chrome")
    .toString()
    .trim();

export default defineConfig({
  testDir: "test",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 60_000 },
  reporter: "list",
  projects: [
    { name: "tests", testMatch: "*.test.ts" },
    { name: "measurements", testMatch: "*.measure.ts", timeout: 600_000 },
  ],
  use: { baseURL: "http://127.0.0.1:4179", launchOptions: { executablePath: chromium } },
  webServer: { command: "npm run serve -- --host 127.0.0.1 --port 4179 --strictPort", port: 4179 },
});
