// Rows of terms, a page at a time.

import { button } from "../controls.js";
import { fill, h } from "../dom.js";
import { number } from "../format.js";
import { term } from "../terms.js";

const pageRows = 50;

export function pagedTable(columns, rows) {
  const body = h("tbody");
  const range = h("span.muted", { role: "status" });
  const lastPage = Math.ceil(rows.length / pageRows) - 1;
  let page = 0;

  const moves = [["First", () => 0], ["Previous", () => page - 1], ["Next", () => page + 1], ["Last", () => lastPage]];
  const targetOf = (move) => Math.max(0, Math.min(lastPage, move()));
  const buttons = moves.map(([label, move]) => button(label, () => turnTo(targetOf(move)), "quiet"));

  function turnTo(target) {
    page = target;
    const first = page * pageRows;
    const shown = rows.slice(first, first + pageRows);
    fill(body, shown.map((row, i) =>
      h("tr", h("td.ordinal", number(first + i + 1)), columns.map((_, column) => h("td", row[column] && term(row[column]))))));
    range.textContent = `${number(first + 1)}–${number(first + shown.length)} of ${number(rows.length)}`;
    // A button that is really disabled would drop the keyboard's focus.
    moves.forEach(([, move], i) => (buttons[i].ariaDisabled = targetOf(move) === page));
  }

  turnTo(0);
  return h("div.card",
    lastPage > 0 && h("div.bar.pager", range, h("span.spacer"), buttons),
    h("div.table", h("table", h("thead", h("tr", h("th.ordinal", "#"), columns.map((name) => h("th", { scope: "col" }, name)))), body)));
}
