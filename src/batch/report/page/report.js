"use strict";
// Names reach the page only as text nodes and attribute values, never as markup.
const byId = (id) => document.getElementById(id);
const entrants = JSON.parse(byId("entrants").textContent);
const problems = JSON.parse(byId("data").textContent);
const PAGE = 100;
const collator = new Intl.Collator("en", { numeric: true });
const isSolved = (run) => run?.verdict === "solved";

const columns = [
  ["Problem", (problem) => problem.name],
  ["Division", (problem) => problem.division],
  ["Rating", (problem) => problem.rating],
  ["Expected", (problem) => problem.expected],
  ...entrants.map((name, i) => [name, ({ runs }) => (isSolved(runs[i]) ? runs[i].seconds : null)]),
];
const outcomes = [
  ["All outcomes", () => true],
  ["Solved", ({ runs }) => runs.some(isSolved)],
  ["Solved by none", ({ runs }) => !runs.some(isSolved)],
  ["Disagreements", (problem) => problem.disputed],
  ["Errors", ({ runs }) => runs.some((run) => run?.verdict === "error")],
  ...(entrants.length > 1 ? entrants : []).map((name, i) => [
    `Only by ${name}`,
    ({ runs }) => isSolved(runs[i]) && runs.filter(isSolved).length === 1,
  ]),
];
let order = { column: 0, sign: 1 };
let shown = [];
let first = 0;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function runCell(run) {
  if (!run) return element("td", { className: "unsolved" }, "not run");
  return element(
    "td",
    { className: run.verdict, title: run.message ?? `${run.megabytes} MB` },
    element("span", { className: "time" }, `${run.seconds.toFixed(2)} s`),
    run.link ? element("a", { href: run.link }, run.status) : run.status,
  );
}

function problemRow(problem) {
  return element(
    "tr",
    {},
    element("td", { className: problem.disputed ? "disputed" : "" }, problem.name),
    element("td", {}, problem.division),
    element("td", {}, problem.rating?.toFixed(2) ?? ""),
    element("td", {}, problem.expected ?? ""),
    ...problem.runs.map(runCell),
  );
}

function showFrom(position) {
  first = position;
  const page = shown.slice(first, first + PAGE);
  byId("problems").tBodies[0].replaceChildren(...page.map(problemRow));
  byId("count").textContent = page.length
    ? `${first + 1}–${first + page.length} of ${shown.length}`
    : "No problem matches";
  byId("previous").disabled = first === 0;
  byId("next").disabled = first + PAGE >= shown.length;
}

function filter() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const division = byId("division").value;
  const hasOutcome = outcomes[byId("outcome").selectedIndex][1];
  shown = problems.filter(
    (problem) =>
      (!division || problem.division === division) &&
      hasOutcome(problem) &&
      words.every((word) => problem.text.includes(word)),
  );
  showFrom(0);
}

// Empty cells go last in either direction.
function sort(column, sign) {
  order = { column, sign };
  const key = columns[column][1];
  problems.sort((left, right) => {
    const [a, b] = [key(left), key(right)];
    if (a === null || b === null) return (a === null) - (b === null);
    return sign * (typeof a === "number" ? a - b : collator.compare(a, b));
  });
  [...byId("problems").tHead.rows[0].cells].forEach((cell, i) => {
    cell.ariaSort = i !== column ? null : sign > 0 ? "ascending" : "descending";
  });
  filter();
}

for (const problem of problems) {
  const statuses = problem.runs.map((run) => run?.status);
  problem.text = [problem.name, problem.expected, ...statuses].join(" ").toLowerCase();
}
columns.forEach(([name], i) => {
  const onclick = () => sort(i, order.column === i ? -order.sign : 1);
  const heading = element("th", { scope: "col" }, element("button", { onclick }, name));
  byId("problems").tHead.rows[0].append(heading);
});
for (const name of [...new Set(problems.map((problem) => problem.division))].sort()) {
  byId("division").add(new Option(name, name));
}
outcomes.forEach(([name]) => byId("outcome").add(new Option(name)));
byId("filters").oninput = filter;
byId("filters").onsubmit = (event) => event.preventDefault();
byId("previous").onclick = () => showFrom(first - PAGE);
byId("next").onclick = () => showFrom(first + PAGE);
byId("rival")?.addEventListener("change", (event) => {
  document.querySelectorAll(".scatter").forEach((plot, i) => {
    plot.hidden = i !== event.target.selectedIndex;
  });
});
sort(0, 1);
