/** Building elements. A string always becomes text, never markup. */

export type Child = Node | string | null | false;
type Attributes = Record<string, string | number>;

/** A browser stalls on lists that are much longer. */
const MOST_ROWS = 3000;

function fill<E extends Element>(made: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children) if (child) made.append(child);
  return made;
}

export function html(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId<E extends HTMLElement>(id: string, kind: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${id}.`);
  return found;
}

export function aside(text: string): HTMLElement {
  return html("p", { class: "aside" }, text);
}

/** A table with a row for each of the first items, and a note on the rest. */
export function listing<T>(
  kind: string,
  items: T[],
  cells: (item: T, position: number) => HTMLElement[],
  most = MOST_ROWS,
): HTMLElement {
  const rows = items
    .slice(0, most)
    .map((item, position) => html("tr", {}, ...cells(item, position)));
  const rest = items.length - most;
  return html(
    "div",
    {},
    html("table", { class: kind }, ...rows),
    rest > 0 && aside(`Not shown: ${rest} more.`),
  );
}

/** What may be wider than the page. It can be scrolled by keyboard. */
export function scrolling(label: string, content: Node): HTMLElement {
  return html(
    "div",
    { class: "scrolling", tabindex: 0, role: "group", "aria-label": label },
    content,
  );
}
