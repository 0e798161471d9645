import { expect } from "@playwright/test";
import { button, open, prove, proveExample, tab, test } from "./page";

test("a fault is marked where it is, and named", async ({ page }) => {
  await open(page, "% A remark.\nfof(a, axiom, p('𝒳') => Free).");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("Free");
  await expect(page.locator("#notice")).toContainText("Line 2, column 25");
  expect(await prove(page)).toContain("Line 2, column 25");
  await expect(page.locator(".tok-keyword")).toHaveText(["fof", "axiom"]);
});

test("a link holds the problem", async ({ page, context }) => {
  const text = "fof('a+b & c=d #1 100%', conjecture, 'é' => 'é').";
  await open(page, text);
  await button(page, "Copy link").click();
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.getByRole("textbox")).toHaveText(text);
});

test("a user's text stays text in every view", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const expectText = async (selector: string): Promise<void> => {
    await expect(page.locator(selector)).toContainText(markup);
    await expect(page.locator("main img:not(.cm-widgetBuffer)")).toHaveCount(0);
  };
  await open(
    page,
    `fof('${markup}', axiom, '${markup}'('${markup}')). fof(q, question, ?[X]: '${markup}'(X)).`,
  );
  await prove(page);
  await expectText("#verdict");
  await expectText(".used-axiom");
  for (const view of ["Outline", "All steps", "Graph"]) {
    await tab(page, view).click();
    await expectText("#view");
  }
  await open(page, `fof(a, axiom, '${markup}'("${markup}")).`);
  await prove(page);
  await expectText("#view");
  await tab(page, "Watch it think").click();
  await button(page, "Start").click();
  await expectText("#round");
});

test("input that is too deep, too large or not text gets a message, and the page lives on", async ({
  page,
}) => {
  for (const depth of [24_000, 100_000]) {
    await open(page, `fof(a, conjecture, p(${"f(".repeat(depth)}a${")".repeat(depth)})).`);
    expect(await prove(page)).toMatch(/nested too deeply|deeper than the limit/);
    await expect(page.locator("#notice")).toContainText(/deep/);
    expect(await proveExample(page, "A syllogism")).toContain("Proved.");
    await expect(page.locator("#notice")).toBeEmpty();
  }
  await open(page, "% more\n".repeat(1_500_000));
  await expect(page.locator("#notice")).toContainText("too large");
  await open(page, Buffer.from([0x27, 0xe9, 0x27]));
  await expect(page.locator("#notice")).toContainText("not UTF-8");
  expect(await prove(page)).toContain("Proved.");
});

test("it works by keyboard alone", async ({ page }) => {
  const tabTo = async (target: ReturnType<typeof tab>): Promise<void> => {
    for (
      let presses = 0;
      !(await target.evaluate((it) => it === document.activeElement));
      presses++
    ) {
      expect(presses).toBeLessThan(20);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.getByRole("textbox"));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("fof(g, conjecture, p | ~p).");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.locator("#verdict")).toContainText("Proved.");
  await tabTo(tab(page, "Outline"));
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".graph")).toBeVisible();
  await tabTo(tab(page, "Result"));
  await page.keyboard.press("ArrowRight");
  await tabTo(button(page, "Start"));
  await page.keyboard.press("Enter");
  await expect(page.locator("#round")).toContainText("Input clauses");
});

test("it fits a phone's width, and follows a dark scheme", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  const expectToFit = async (): Promise<void> => {
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      360,
    );
  };
  await proveExample(page, "A puzzle, by cases");
  for (const view of ["Outline", "All steps", "Graph", "Watch it think"]) {
    await tab(page, view).click();
    await expectToFit();
  }
  await button(page, "Start").click();
  await expect(page.locator("#round")).toContainText("Passive");
  await expectToFit();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(22, 24, 29)");
});
