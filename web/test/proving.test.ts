import { expect } from "@playwright/test";
import {
  PROBLEMS,
  button,
  checkedByBinary,
  open,
  prove,
  proveExample,
  proveFile,
  statusOfBinary,
  tab,
  test,
} from "./page";

/** It has only infinite models, and no linear one. */
const ENDLESS = `fof(a, axiom, ![X, Y, Z]: ((less(X, Y) & less(Y, Z)) => less(X, Z))). fof(b, axiom, ![X]: ~less(X, X)).
  fof(c, axiom, ![X, Y]: (less(X, Y) => (less(X, mid(X, Y)) & less(mid(X, Y), Y)))). fof(d, axiom, less(p, q)).
  fof(e, axiom, ![X, Y]: (less(X, Y) | X = Y | less(Y, X))). fof(f, axiom, ![X, Y]: mid(X, Y) = mid(Y, X)).
  fof(g, axiom, ![X, Y, Z, U]: mid(mid(X, Y), mid(Z, U)) = mid(mid(X, Z), mid(Y, U))).`;

test("each example gets its result", async ({ page }) => {
  for (const [name, verdict, evidence] of [
    ["A syllogism", "Proved.", "Hence mortal(socrates)"],
    ["Colonel West", "Proved.", "Hence criminal(west)"],
    ["A question", "Answer: ann", "grandparent(ann, cy)"],
    ["A puzzle, by cases", "Proved.", "Case x = butler"],
    ["A group", "Proved.", "Hence X * e = X"],
    ["A false goal", "It does not follow.", "The conjecture one_is_loved_by_all is false"],
    ["Arithmetic", "Proved.", "add up to"],
    ["Cantor's theorem", "Proved.", "S := λ"],
  ] as const) {
    expect(await proveExample(page, name)).toContain(verdict);
    await expect(page.locator("#view")).toContainText(evidence);
  }
});

test("every problem of problems/ gets the binary's status", async ({ page }) => {
  test.slow();
  await page.getByLabel("Time limit").fill("600");
  for (const path of PROBLEMS)
    expect(await proveFile(page, path), path).toContain(`${statusOfBinary(path)},`);
});

test("a proof is shown as steps and as a graph, and its axioms are marked until the text changes", async ({
  page,
}) => {
  await prove(page);
  await expect(page.locator(".used-axiom")).toHaveText([
    /humans_are_mortal.*\)\.$/,
    /socrates_is_human/,
  ]);
  await tab(page, "All steps").click();
  await expect(page.locator("#view tr").last()).toContainText("⊥");
  const count = await page.locator("#view tr").count();
  await tab(page, "Graph").click();
  await expect(page.locator(".graph .node")).toHaveCount(count);
  await page.getByRole("textbox").press("x");
  await expect(page.locator(".used-axiom, #view")).toHaveCount(0);
});

test("a model is shown as tables", async ({ page }) => {
  await open(page, "fof(a, axiom, ![X, Y]: first(X, Y) = X & p(1) & ~p(2)).");
  expect(await prove(page)).toContain("Consistent.");
  const rows = await page.getByRole("group", { name: "first" }).getByRole("row").allInnerTexts();
  expect(
    rows
      .map((it) => it.split("\t").join(" "))
      .slice(1)
      .sort(),
  ).toEqual(["1 1 1", "2 2 2"]);
});

test("the download passes refute check", async ({ page }) => {
  for (const [name, problem] of [
    ["A group", "group"],
    ["A false goal", "false_goal"],
    ["A question", "question"],
  ] as const) {
    await proveExample(page, name);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download TSTP").click(),
    ]);
    expect(checkedByBinary(`web/examples/${problem}.p`, await download.path())).toContain(
      "VerifiedGood",
    );
  }
});

test("a search ends at its limit or at Stop, and the next one works", async ({ page }) => {
  await open(page, ENDLESS);
  await page.getByLabel("Time limit").fill("0.2");
  expect(await prove(page)).toContain("Out of time.");
  await page.getByLabel("Time limit").fill("600");
  await button(page, "Prove").click();
  await button(page, "Stop").click();
  await expect(page.locator("#verdict")).toContainText("Stopped.");
  expect(await proveExample(page, "A group")).toContain("Proved.");
});
