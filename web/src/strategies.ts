/** The strategies of the textbooks, as refute's settings. */

export interface Strategy {
  name: string;
  settings: string;
  about: string;
}

export const STRATEGIES: Strategy[] = [
  {
    name: "Smallest clause first",
    settings: "plain,queues=weight:4+age:1,selection=negative",
    about:
      "Takes the clause with the fewest symbols, and now and then the oldest, so that none waits for ever.",
  },
  {
    name: "Breadth first",
    settings: "plain,queues=fifo,selection=none",
    about:
      "Takes the clauses in the order in which they arose. Only a clause's greatest literals are resolved.",
  },
  {
    name: "Unit preference",
    settings: "plain,queues=weight/unit:4+age:1,selection=negative",
    about: "Prefers clauses of one literal, since resolving with one makes a clause shorter.",
  },
  {
    name: "Set of support",
    settings: "plain,support=all,queues=weight:4+age:1,selection=none",
    about:
      "The axioms are active from the start, and never meet each other. Every inference descends from the goal.",
  },
  {
    name: "Hyper-resolution",
    settings: "hyper",
    about:
      "Resolves all the negative literals of a clause at once, so that only positive clauses arise.",
  },
  {
    name: "Forward chaining",
    settings: "forward",
    about:
      "Derives facts from facts by rules. It needs Horn clauses, which have at most one positive literal, and no equality.",
  },
  {
    name: "Backward chaining",
    settings: "backward",
    about: "Goes from the goal to subgoals, as Prolog does, but takes them in turn.",
  },
];
