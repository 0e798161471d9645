/** A proof as its outline, and as all its steps. */

import { html, listing } from "./dom";
import type { OutlineLine, Step } from "./protocol";

function cells(
  number: number | null,
  text: string,
  reason: string | null,
  depth = 0,
): HTMLElement[] {
  return [
    html("th", { scope: "row" }, number === null ? "" : `${number}.`),
    html("td", { class: "formula", style: `--depth: ${depth}` }, text),
    html("td", { class: "reason" }, reason),
  ];
}

export function outline(lines: OutlineLine[]): HTMLElement {
  return listing("lines", lines, (it) => cells(it.number, it.text, it.reason, it.depth));
}

export function steps(all: Step[]): HTMLElement {
  return listing("lines", all, (it, position) => cells(position + 1, it.text, it.reason));
}
