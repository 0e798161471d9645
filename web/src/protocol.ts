/** What the page and the worker say to each other. `engine/` writes the replies. */

export interface Fault {
  severity: "error" | "warning";
  /** The line and the column, from 1. A column counts code points. */
  place: [number, number] | null;
  message: string;
}

export interface OutlineLine {
  number: number | null;
  depth: number;
  text: string;
  reason: string | null;
}

export interface Step {
  text: string;
  reason: string | null;
  /** Positions, from 1. */
  parents: number[];
  isInput: boolean;
  isDeclaration: boolean;
}

export interface Table {
  symbol: string;
  /** Positions among the domains. A predicate has no `value`. */
  arguments: number[];
  value: number | null;
  /** The last argument changes fastest. */
  cells: number[];
}

export interface Model {
  domains: { sort: string; elements: string[] }[];
  tables: Table[];
}

export interface Solution {
  status: string;
  hasConjecture: boolean;
  hasContradictoryAxioms: boolean;
  reason: string | null;
  /** Of each answer's tuples, one is right. */
  answers: { tuples: string[]; witnesses: string[] }[];
  usedAxioms: string[];
  outline: OutlineLine[] | null;
  /** Those of a proof, or the clauses of a saturated set. */
  steps: Step[] | null;
  model: Model | null;
  /** A model or a counter-example, as the command line shows it. */
  text: string | null;
  tstp: string | null;
}

export interface Clause {
  number: number;
  literals: string[];
  /** How many of the first literals take part in inferences, once it is active. */
  eligible: number;
}

/** An input clause, a conclusion or a changed clause, and what became of it. */
export interface Arrival {
  origin: string;
  premises: number[];
  unifier: [string, string][];
  literals: string[];
  /** The clauses that have simplified it. */
  helpers: number[];
  kept: Clause | null;
}

export interface Round {
  given: number | null;
  helpers: number[];
  activated: Clause[];
  retired: number[];
  arrivals: Arrival[];
  end: "Refuted" | "Saturated" | "GaveUp" | "TooLong" | null;
}

export type Request =
  | { kind: "diagnose"; text: string }
  | { kind: "prove"; text: string }
  | { kind: "watch"; text: string; strategy: string }
  | { kind: "round" };

export interface Replies {
  diagnose: Fault[];
  prove: Solution | { fault: Fault };
  watch: Round;
  round: Round;
}

export type Reply =
  | { kind: "done"; json: string; seconds: number }
  /** The status is settled, and the search goes on for better evidence. */
  | { kind: "decided"; json: string }
  /** The worker is of no further use. */
  | { kind: "failed"; message: string };
