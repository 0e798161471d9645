/** What the tests do with the page. */

import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { type Locator, type Page, test as base, expect } from "@playwright/test";

const ROOT = new URL("../../", import.meta.url).pathname;
export const BINARY = process.env.REFUTE ?? `${ROOT}target/debug/refute`;
export const PROBLEMS = readdirSync(`${ROOT}problems`).map((name) => `${ROOT}problems/${name}`);

/** Each test also requires that no script fails, and that nothing is asked of another host or sent. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on("request", (request) => {
      const isOwnFile =
        request.url().startsWith(`${String(baseURL)}/`) &&
        request.method() === "GET" &&
        !request.url().includes("?");
      if (!isOwnFile) faults.push(request.url());
    });
    await page.goto("/");
    await use(page);
    expect(faults).toEqual([]);
  },
});

export function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

export function tab(page: Page, name: string): Locator {
  return page.getByRole("tab", { name });
}

export async function open(page: Page, text: string | Buffer): Promise<void> {
  const before = await page.locator("#notice").textContent();
  await page.locator("#verdict").evaluate((it) => {
    it.replaceChildren();
  });
  await page
    .locator("#file")
    .setInputFiles({ name: "problem.p", mimeType: "text/plain", buffer: Buffer.from(text) });
  // Either the text is taken, which asks for Prove again, or there is a notice.
  await expect
    .poll(
      async () =>
        (await page.locator("#verdict").textContent()) !== "" ||
        (await page.locator("#notice").textContent()) !== before,
      { intervals: [10] },
    )
    .toBe(true);
}

export async function prove(page: Page): Promise<string> {
  await button(page, "Prove").click();
  await expect(button(page, "Stop")).toBeDisabled();
  return page.locator("#verdict").innerText();
}

export async function proveFile(page: Page, path: string): Promise<string> {
  await open(page, readFileSync(path));
  return prove(page);
}

export async function proveExample(page: Page, name: string): Promise<string> {
  await page.getByLabel("Examples").selectOption(name);
  return prove(page);
}

export function statusOfBinary(path: string): string {
  const output = execFileSync(BINARY, ["--cores", "1", "--proof", "none", path]).toString();
  return /SZS status \w+/.exec(output)?.[0] ?? output;
}

export function checkedByBinary(problem: string, solution: string): string {
  return spawnSync(BINARY, ["check", `${ROOT}${problem}`, solution]).stdout.toString();
}
