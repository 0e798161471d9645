import { expect } from "@playwright/test";
import { STRATEGIES } from "../src/strategies";
import { button, tab, test } from "./page";

test("a clause goes from the input to the passive set, to the active set, and into an inference", async ({
  page,
}) => {
  const region = (name: string): ReturnType<typeof tab> =>
    page.getByRole("region", { name, exact: true });
  await tab(page, "Watch it think").click();
  await page.getByLabel("Strategy").selectOption("Forward chaining");
  await button(page, "Start").click();
  await expect(region("Input clauses").getByRole("row")).toHaveCount(4);
  await expect(region("Passive")).toContainText("¬human(X) ∨ mortal(X)");
  for (const round of [1, 2]) {
    await button(page, "Step").click();
    await expect(page.locator("#narration")).toContainText(`Round ${round}.`);
  }
  await expect(region("Active").getByRole("row")).toHaveCount(2);
  await expect(region("Inferences")).toContainText("{X ↦ socrates}");
  await button(page, "Back").click();
  await expect(region("Active").getByRole("row")).toHaveCount(1);
});

test("each strategy proves that Colonel West is a criminal", async ({ page }) => {
  await page.getByLabel("Examples").selectOption("Colonel West");
  await tab(page, "Watch it think").click();
  for (const { name } of STRATEGIES) {
    await page.getByLabel("Strategy").selectOption(name);
    await expect(page.locator("#round")).toBeEmpty();
    await button(page, "Run").click();
    await expect(page.locator("#narration")).toContainText("A contradiction.");
  }
});

test("a strategy that does not fit says why", async ({ page }) => {
  await page.getByLabel("Examples").selectOption("A group");
  await tab(page, "Watch it think").click();
  await page.getByLabel("Strategy").selectOption("Forward chaining");
  await button(page, "Start").click();
  await expect(page.locator("#narration")).toContainText("does not reason with equality");
});
