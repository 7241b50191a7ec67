"use strict";

// Only one page of rows is ever in the document, so that a huge experiment stays quick.
const pageSize = 100;
const { columns } = JSON.parse(document.getElementById("run-data").textContent);
const table = document.getElementById("run-table");
const filter = document.getElementById("filter");
const previous = document.getElementById("previous");
const next = document.getElementById("next");

const sorted = columns[0].values.map((_, row) => row);
let shown = sorted;
let first = 0;

function text(column, row) {
  const value = column.values[row];
  if (column.texts) return column.texts[value];
  return value === null ? "" : value.toLocaleString("en", { minimumFractionDigits: column.decimals });
}

function render() {
  const rows = shown.slice(first, first + pageSize).map((row) => {
    const line = document.createElement("tr");
    for (const column of columns) {
      const cell = line.insertCell();
      cell.textContent = text(column, row);
      cell.className = column.texts ? "" : "number";
    }
    return line;
  });
  table.tBodies[0].replaceChildren(...rows);
  document.getElementById("count").textContent =
    shown.length ? `${first + 1} to ${first + rows.length} of ${shown.length} runs` : "no run matches";
  previous.disabled = first === 0;
  next.disabled = first + pageSize >= shown.length;
}

// A word that is a status means that status, since "sat" is also part of "unsat" and of many names.
function matcher(word) {
  const status = columns.find((column) => column.name === "Status");
  if (["sat", "unsat", "timeout", "memout", "crash", "unreadable", "wrong"].includes(word)) {
    return (row) => text(status, row) === word;
  }
  const hits = columns.filter((column) => column.texts).map((column) => ({
    values: column.values,
    matches: column.texts.map((candidate) => candidate.toLowerCase().includes(word)),
  }));
  return (row) => hits.some(({ values, matches }) => matches[values[row]]);
}

function applyFilter() {
  const matchers = filter.value.toLowerCase().split(/\s+/).filter(Boolean).map(matcher);
  shown = sorted.filter((row) => matchers.every((matches) => matches(row)));
  first = 0;
  render();
}

function sortKeys(column) {
  if (!column.texts) return column.values.map((value) => value ?? -1);
  const collator = new Intl.Collator("en", { numeric: true });
  const ranks = [];
  column.texts.map((_, i) => i)
    .sort((a, b) => collator.compare(column.texts[a], column.texts[b]))
    .forEach((i, rank) => { ranks[i] = rank; });
  return column.values.map((value) => ranks[value]);
}

function sortBy(column, header) {
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const keys = sortKeys(column);
  sorted.sort((a, b) => direction * (keys[a] - keys[b]));
  applyFilter();
}

for (const column of columns) {
  column.decimals = column.values.some((value) => value % 1) ? 3 : 0;
  const header = table.tHead.rows[0].appendChild(document.createElement("th"));
  const button = header.appendChild(document.createElement("button"));
  header.className = column.texts ? "" : "number";
  button.textContent = column.name;
  header.addEventListener("click", () => sortBy(column, header));
}
filter.addEventListener("input", applyFilter);
previous.addEventListener("click", () => { first -= pageSize; render(); });
next.addEventListener("click", () => { first += pageSize; render(); });
render();
