/** A status in plain words. */

import { aside, html } from "./dom";
import type { Solution } from "./protocol";

export type Tone = "proved" | "refuted" | "open" | "error";

export function headline(tone: Tone, title: string, sentence: string): HTMLElement {
  return html("p", { class: `headline ${tone}` }, html("strong", {}, title), " ", sentence);
}

function words(solution: Solution): [Tone, string, string] {
  const world = solution.steps
    ? "No contradiction can be drawn from"
    : "Here is a world that satisfies";
  switch (solution.status) {
    case "Theorem":
      return solution.hasContradictoryAxioms
        ? ["proved", "Proved,", "but only because the axioms contradict each other."]
        : ["proved", "Proved.", "The conjecture follows from the axioms."];
    case "Unsatisfiable":
      return ["proved", "Contradictory.", "These formulas cannot all be true."];
    case "CounterSatisfiable":
      return [
        "refuted",
        "It does not follow.",
        `${world} the axioms and the opposite of the conjecture.`,
      ];
    case "Satisfiable":
      return [
        "refuted",
        "Consistent.",
        `${world} these formulas. There is no conjecture to prove.`,
      ];
    default:
      return ["open", "Undecided.", solution.reason ?? "The prover gave up."];
  }
}

export function verdict(solution: Solution, seconds: number): HTMLElement[] {
  const answers = solution.answers.map(({ tuples, witnesses }) => {
    const unnamed = witnesses.length ? `, for some ${witnesses.join(", ")}` : "";
    return html(
      "p",
      { class: "answer" },
      "Answer: ",
      html("code", {}, tuples.join(" or ") + unnamed),
    );
  });
  const checked = solution.tstp === null ? "" : " An independent checker has verified it.";
  const marked = solution.usedAxioms.length
    ? " The axioms that it uses are marked in the editor."
    : "";
  const summary = `SZS status ${solution.status}, in ${seconds < 1 ? `${(1000 * seconds).toFixed(1)} ms` : `${seconds.toFixed(2)} s`}.${checked}${marked}`;
  return [headline(...words(solution)), ...answers, aside(summary)];
}
