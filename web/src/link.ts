/** A link holds the problem after its `#`, which a browser sends to no server. */

/** Other programs cut longer links short. */
const LONGEST_LINK = 100_000;

export function problemInLink(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get("problem");
}

/** Puts the problem in the address. Returns whether it fits there. */
export function putInLink(problem: string): boolean {
  const fragment =
    problem.length <= LONGEST_LINK ? new URLSearchParams({ problem }).toString() : "";
  const fits = fragment !== "" && fragment.length <= LONGEST_LINK;
  history.replaceState(null, "", fits ? `#${fragment}` : location.pathname + location.search);
  return fits;
}
