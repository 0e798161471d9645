/** A finite model as tables, with the last argument along the top and the others down the side. */

import { aside, html, scrolling } from "./dom";
import type { Model, Table } from "./protocol";

/** A browser stalls on many more. */
const MOST_CELLS = 20_000;

function valueCell(model: Model, table: Table, cell: number): HTMLElement {
  if (table.value !== null) return html("td", {}, model.domains[table.value]?.elements[cell] ?? "");
  return html("td", { class: cell ? "true" : "false" }, cell ? "true" : "false");
}

function grid(model: Model, table: Table): HTMLElement {
  const domains = table.arguments.map((it) => model.domains[it]?.elements ?? []);
  const last = domains.pop() ?? [];
  const tuples = domains.reduce<string[][]>(
    (all, next) => all.flatMap((it) => next.map((more) => [...it, more])),
    [[]],
  );
  const heading = (scope: string, text: string): HTMLElement => html("th", { scope }, text);
  const rows = tuples.map((tuple, row) => {
    const cells = table.cells.slice(row * last.length, (row + 1) * last.length);
    return html(
      "tr",
      {},
      heading("row", tuple.join(", ")),
      ...cells.map((it) => valueCell(model, table, it)),
    );
  });
  const top = html(
    "tr",
    {},
    html("th", { class: "symbol" }, table.symbol),
    ...last.map((it) => heading("col", it)),
  );
  return scrolling(table.symbol, html("table", { class: "grid" }, top, ...rows));
}

/** `text` is the command line's, which starts with the conjecture that fails, if there is one. */
export function tables(model: Model, text: string): HTMLElement {
  const failure = /^The conjecture .*/.exec(text)?.[0];
  const domains = model.domains.map(({ sort, elements }) =>
    html(
      "p",
      {},
      sort === "$i" ? "The elements: " : `The elements of ${sort}: `,
      html("code", {}, elements.join(", ")),
    ),
  );
  let cellsLeft = MOST_CELLS;
  const shown = model.tables.filter((it) => (cellsLeft -= it.cells.length) >= 0);
  const constants = shown
    .filter((it) => it.arguments.length === 0)
    .map((it) =>
      html(
        "tr",
        {},
        html("th", { class: "symbol", scope: "row" }, it.symbol),
        valueCell(model, it, it.cells[0] ?? 0),
      ),
    );
  const grids = shown.filter((it) => it.arguments.length > 0).map((it) => grid(model, it));
  const rest = model.tables.length - shown.length;
  return html(
    "div",
    {},
    failure !== undefined && html("p", {}, failure),
    ...domains,
    html(
      "div",
      { class: "tables" },
      constants.length > 0 && html("table", { class: "grid" }, ...constants),
      ...grids,
    ),
    shown.some((it) => it.arguments.length > 1) &&
      aside("The last argument runs along the top, and the others down the side."),
    rest > 0 && aside(`Not shown: ${rest} more tables. The download has them all.`),
  );
}
