/** The figures of docs/benchmarks.md, and a screenshot of each view. `REFUTE` should name a release build. */

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { BINARY, PROBLEMS, button, proveExample, proveFile, tab, test } from "./page";

const REPEATS = 3;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

function secondsOfBinary(path: string): number {
  const run = (): number => {
    const started = performance.now();
    execFileSync(BINARY, ["--cores", "1", "--proof", "outline", path]);
    return (performance.now() - started) / 1000;
  };
  return median(Array.from({ length: REPEATS }, run));
}

function secondsIn(verdict: string): number {
  const [, amount, unit] = /in ([\d.]+) (m?s)/.exec(verdict) ?? [];
  return Number(amount) / (unit === "ms" ? 1000 : 1);
}

test("the download", () => {
  const files = readdirSync("dist", { recursive: true, withFileTypes: true }).filter((it) =>
    it.isFile(),
  );
  const bytes = files.map((it) => gzipSync(readFileSync(`${it.parentPath}/${it.name}`)).length);
  console.log(`${(bytes.reduce((a, b) => a + b) / 1e6).toFixed(2)} MB with gzip`);
});

test("the time of each problem, as the page shows it, beside the binary's", async ({ page }) => {
  await page.getByLabel("Time limit").fill("600");
  await page.waitForFunction(() => performance.getEntriesByName("warm").length > 0);
  const rows = [];
  for (const path of PROBLEMS) {
    const times = [];
    for (let repeat = 0; repeat < REPEATS; repeat++)
      times.push(secondsIn(await proveFile(page, path)));
    const [first = NaN, binary] = [times[0], secondsOfBinary(path)];
    rows.push({
      problem: basename(path),
      binary,
      first,
      again: median(times),
      ratio: first / binary,
    });
  }
  console.table(rows.toSorted((a, b) => b.ratio - a.ratio).slice(0, 12));
  console.log(`Median ratio: ${median(rows.map((it) => it.ratio)).toFixed(2)}`);
});

test("screenshots", async ({ page }) => {
  const shoot = (name: string): Promise<Buffer> =>
    page.screenshot({ path: `test-results/${name}.png`, fullPage: true });
  await page.setViewportSize({ width: 1280, height: 720 });
  await proveExample(page, "A puzzle, by cases");
  await shoot("outline");
  await proveExample(page, "Colonel West");
  await tab(page, "Graph").click();
  await shoot("graph");
  await page.emulateMedia({ colorScheme: "dark" });
  await tab(page, "All steps").click();
  await shoot("steps");
  await proveExample(page, "A false goal");
  await shoot("model");
  await page.setViewportSize({ width: 375, height: 700 });
  await proveExample(page, "A group");
  await shoot("phone");
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.emulateMedia({ colorScheme: "light" });
  await tab(page, "Watch it think").click();
  await button(page, "Start").click();
  for (let round = 1; round <= 4; round++) {
    await button(page, "Step").click();
    await page.getByText(`Round ${round}.`).waitFor();
  }
  await shoot("watching");
});
