/** A proof as a graph, with a line from each parent down to its conclusion. */

import { Graph, type GraphLabel, layout } from "@dagrejs/dagre";
import { aside, html, scrolling, svg } from "./dom";
import type { Step } from "./protocol";

/** The layout of more would hold up the page. */
const MOST_STEPS = 250;
const MOST_EDGES = 500;
const LONGEST_LABEL = 40;
/** In pixels, for the font that the style sheet gives. */
const CHARACTER = 7.3;
const HEIGHT = 40;
const NARROWEST_SCALE = 0.75;

interface Box {
  width: number;
  height: number;
  x?: number;
  y?: number;
}

interface Route {
  points?: { x: number; y: number }[];
}

function shortened(text: string): string {
  const characters = Array.from(text.slice(0, 4 * LONGEST_LABEL));
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…`
    : text;
}

function labels(step: Step, number: number): [string, string] {
  return [shortened(`${number}. ${step.text}`), shortened(step.reason?.split(" with ")[0] ?? "")];
}

function node(step: Step, number: number, { x = 0, y = 0, width }: Box): SVGElement {
  const [formula, reason] = labels(step, number);
  return svg(
    "g",
    { class: step.isInput ? "node input" : "node", transform: `translate(${x} ${y})` },
    svg("title", {}, `${number}. ${step.text}\n${step.reason ?? ""}`),
    svg("rect", { x: -width / 2, y: -HEIGHT / 2, width, height: HEIGHT, rx: 6 }),
    svg("text", { y: -3 }, formula),
    svg("text", { y: 13, class: "reason" }, reason),
  );
}

export function graph(steps: Step[]): HTMLElement {
  const shown = steps
    .map((step, position) => ({ step, number: position + 1 }))
    .filter((it) => !it.step.isDeclaration);
  if (shown.length > MOST_STEPS || steps.flatMap((it) => it.parents).length > MOST_EDGES) {
    return aside(
      `A proof of ${shown.length} steps is too large to draw here. The command line's --proof dot can.`,
    );
  }
  const drawing = new Graph<GraphLabel, Box, Route>().setGraph({
    nodesep: 12,
    ranksep: 22,
    marginx: 4,
    marginy: 4,
  });
  for (const { step, number } of shown) {
    const width = CHARACTER * Math.max(...labels(step, number).map((it) => it.length)) + 16;
    drawing.setNode(String(number), { width, height: HEIGHT });
    for (const parent of step.parents) drawing.setEdge(String(parent), String(number), {});
  }
  layout(drawing);
  const edges = drawing.edges().map((edge) => {
    const points = (drawing.edge(edge).points ?? []).map(({ x, y }) => `${x},${y}`);
    return svg("polyline", { points: points.join(" ") });
  });
  const nodes = shown.map(({ step, number }) => node(step, number, drawing.node(String(number))));
  const { width = 0, height = 0 } = drawing.graph();
  const style = `min-width: ${NARROWEST_SCALE * width}px; max-width: ${width}px`;
  const picture = svg(
    "svg",
    { class: "graph", viewBox: `0 0 ${width} ${height}`, style },
    ...edges,
    ...nodes,
  );
  return html(
    "div",
    {},
    aside("Each step hangs from its parents. The problem's own formulas are shaded."),
    scrolling("The proof's graph", picture),
  );
}
