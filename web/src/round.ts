/** The given-clause loop after some rounds: what the last one did, and the two sets of clauses. */

import { type Child, aside, html, listing } from "./dom";
import type { Arrival, Clause, Round } from "./protocol";
import { headline } from "./verdict";

const MOST_ROWS = 200;

interface Sets {
  active: Map<number, Clause>;
  passive: Map<number, Clause>;
  /** The clause that the last round selected, as it waited. */
  given?: Clause;
}

function replay(rounds: Round[]): Sets {
  const sets: Sets = { active: new Map(), passive: new Map() };
  for (const { given, arrivals, activated, retired } of rounds) {
    sets.given = sets.passive.get(given ?? 0);
    sets.passive.delete(given ?? 0);
    for (const { kept } of arrivals) if (kept?.literals.length) sets.passive.set(kept.number, kept);
    for (const clause of activated) {
      sets.passive.delete(clause.number);
      sets.active.set(clause.number, clause);
    }
    for (const number of retired) sets.active.delete(number);
  }
  return sets;
}

function formula(literals: string[], eligible = 0): HTMLElement {
  const parts = literals.flatMap((it, position): Child[] => [
    position > 0 && " ∨ ",
    position < eligible ? html("u", {}, it) : it,
  ]);
  return html("code", {}, ...(parts.length ? parts : ["⊥"]));
}

function arrivalCells({
  origin,
  premises,
  unifier,
  literals,
  helpers,
  kept,
}: Arrival): HTMLElement[] {
  const bindings = unifier.map(([variable, value]) => `${variable} ↦ ${value}`).join(", ");
  const source = premises.length ? `${origin} of ${premises.join(", ")}` : origin;
  const by = helpers.length ? ` by ${helpers.join(", ")}` : "";
  const isChanged = kept && (helpers.length > 0 || kept.literals.length < literals.length);
  return [
    html("th", { scope: "row" }, kept ? `${kept.number}.` : ""),
    html(
      "td",
      { class: kept ? "formula" : "formula redundant" },
      formula(literals),
      isChanged &&
        html(
          "div",
          {},
          html("span", { class: "aside" }, `simplified${by} to `),
          formula(kept.literals),
        ),
    ),
    html(
      "td",
      { class: "reason" },
      source,
      bindings !== "" && html("code", {}, ` {${bindings}}`),
      !kept && "; redundant",
    ),
  ];
}

function set(
  title: string,
  about: string,
  clauses: Map<number, Clause>,
  isNew: (number: number) => boolean,
): HTMLElement {
  const cells = ({ number, literals, eligible }: Clause): HTMLElement[] => [
    html("th", { scope: "row" }, `${number}.`),
    html("td", { class: isNew(number) ? "formula new" : "formula" }, formula(literals, eligible)),
  ];
  return html(
    "section",
    { "aria-label": title },
    html("h3", {}, `${title} (${clauses.size})`),
    aside(about),
    listing("lines", [...clauses.values()], cells, MOST_ROWS),
  );
}

function ending(end: Round["end"]): HTMLElement[] {
  switch (end) {
    case "Refuted":
      return [
        headline(
          "proved",
          "A contradiction.",
          "The empty clause ⊥ is derived, so the input clauses cannot all be true.",
        ),
      ];
    case "Saturated":
      return [
        headline(
          "refuted",
          "Saturated.",
          "No clause is left to select, and there is no contradiction.",
        ),
      ];
    case "GaveUp":
      return [
        headline(
          "open",
          "Undecided.",
          "No clause is left to select, but this search may have missed a proof.",
        ),
      ];
    case "TooLong":
      return [headline("open", "Too long to watch.", "Try another strategy, or Prove.")];
    case null:
      return [];
  }
}

function narrate(last: Round, count: number, given: Clause | undefined): Child[] {
  if (count === 0)
    return [
      "The axioms and the negated conjecture become clauses. A symbol such as sK1 names something that they say exists.",
    ];
  if (!given) return [`Round ${count}.`];
  const [active] = last.activated;
  const by = last.helpers.length ? ` by ${last.helpers.join(", ")}` : "";
  let fate: Child[] = ["It becomes active, and is combined with the active clauses."];
  if (!active) {
    fate = [
      last.end === "Refuted"
        ? `It is simplified${by} to ⊥.`
        : "The active clauses make it redundant, so it is dropped.",
    ];
  } else if (
    active.literals.length < given.literals.length ||
    (!sameLiterals(active, given) && by)
  ) {
    fate = [`It is simplified${by} to `, formula(active.literals), ", which becomes active."];
  }
  const retired =
    last.retired.length > 0 && ` That deletes or simplifies ${last.retired.join(", ")}.`;
  return [
    `Round ${count}. The given clause is ${given.number}, `,
    formula(given.literals),
    ". ",
    ...fate,
    retired,
  ];
}

function sameLiterals(one: Clause, other: Clause): boolean {
  return one.literals.every((it) => other.literals.includes(it));
}

/** What is said of the last round, and then what is listed. */
export function picture(rounds: Round[]): [HTMLElement[], HTMLElement[]] {
  const [last, count] = [rounds.at(-1), rounds.length - 1];
  if (!last) return [[], []];
  const { active, passive, given } = replay(rounds);
  const kept = new Set(last.arrivals.map((it) => it.kept?.number));
  const isPrimed = last.arrivals.some((it) =>
    [...it.literals, ...it.unifier.flat()].join().includes("′"),
  );
  const arrivals = html(
    "section",
    { "aria-label": count ? "Inferences" : "Input clauses" },
    html("h3", {}, `${count ? "Inferences" : "Input clauses"} (${last.arrivals.length})`),
    listing("lines", last.arrivals, arrivalCells, MOST_ROWS),
    isPrimed &&
      aside("The braces hold the unifier. In it, X′ is the variable X of the second premise."),
  );
  const sets = html(
    "div",
    { class: "sets" },
    set(
      "Active",
      "All inferences among these are made, on the underlined literals.",
      active,
      (it) => it === given?.number,
    ),
    set("Passive", "These wait to be selected.", passive, (it) => kept.has(it)),
  );
  return [
    [html("p", {}, ...narrate(last, count, given)), ...ending(last.end)],
    [arrivals, sets],
  ];
}
