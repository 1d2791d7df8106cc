// Draws the rows of an outline that are in sight, and moves among them by keyboard as WAI-ARIA's tree pattern says.

import { fill, h, uniqueId } from "../dom.js";
import { count, number } from "../format.js";
import { resourceHref } from "../terms.js";

const rowHeight = 30;
const spareRows = 10;

export class Tree {
  #outline;
  #onSelect;
  #selected = 0;
  #id = uniqueId();
  #sheet = h("div.sheet", { role: "none" });

  constructor(outline, onSelect) {
    this.#outline = outline;
    this.#onSelect = onSelect;
    this.element = h("div.tree", {
      role: "tree", "aria-label": "Classes", tabindex: 0, onscroll: () => this.#draw(), onkeydown: (event) => this.#onKey(event),
    }, this.#sheet);
    this.element.style.setProperty("--row-height", `${rowHeight}px`);
    new ResizeObserver(() => this.#draw()).observe(this.element);
  }

  /** Selects a row and brings it into sight. It is also the way to show that the outline has changed. */
  select(index, { centre = false } = {}) {
    const { rows } = this.#outline;
    const { scrollTop, clientHeight } = this.element;
    this.#selected = Math.max(0, Math.min(rows.length - 1, index));
    this.#sheet.style.height = `${rows.length * rowHeight}px`;
    const top = this.#selected * rowHeight;
    this.element.scrollTop = centre ? top - clientHeight / 2 : Math.min(top, Math.max(scrollTop, top + rowHeight - clientHeight));
    this.#draw();
    this.#onSelect(rows[this.#selected]?.node);
  }

  #draw() {
    const first = Math.max(0, Math.floor(this.element.scrollTop / rowHeight) - spareRows);
    const rows = this.#outline.rows.slice(first, first + Math.ceil(this.element.clientHeight / rowHeight) + 2 * spareRows);
    fill(this.#sheet, rows.map((row, i) => this.#row(row, first + i)));
    this.element.setAttribute("aria-activedescendant", `${this.#id}-${this.#selected}`);
  }

  #row({ node, depth, isOpen = false, isContext }, index) {
    const onclick = ({ target }) => {
      if (target.matches(".twisty") || index === this.#selected) this.#toggle(index);
      else this.select(index);
    };
    const element = h(isContext ? "div.row.context" : "div.row", {
      id: `${this.#id}-${index}`, role: "treeitem", title: node.iri, onclick,
      "aria-level": depth + 1, "aria-selected": index === this.#selected, "aria-expanded": node.children.length > 0 ? isOpen : undefined,
    },
    h("span.twisty"),
    h("bdi.label", node.name),
    node.unsatisfiable && h("span.badge.bad", "unsatisfiable"),
    node.instances > 0 && h("span.count", { title: count(node.instances, "instance") }, number(node.instances)));
    element.style.top = `${index * rowHeight}px`;
    element.style.setProperty("--depth", depth);
    return element;
  }

  #toggle(index) {
    if (this.#outline.rows[index].isOpen) this.#outline.close(index);
    else this.#outline.open(index);
    this.select(index);
  }

  #onKey(event) {
    const at = this.#selected;
    const row = this.#outline.rows[at];
    const page = Math.floor(this.element.clientHeight / rowHeight);
    const action = row && !(event.altKey || event.ctrlKey || event.metaKey) && {
      ArrowDown: () => this.select(at + 1),
      ArrowUp: () => this.select(at - 1),
      ArrowRight: () => (row.isOpen ? this.select(at + 1) : this.#toggle(at)),
      ArrowLeft: () => (row.isOpen ? this.#toggle(at) : this.select(this.#outline.parentOf(at))),
      PageDown: () => this.select(at + page),
      PageUp: () => this.select(at - page),
      Home: () => this.select(0),
      End: () => this.select(Infinity),
      Enter: () => (location.hash = resourceHref(row.node.iri)),
      " ": () => this.#toggle(at),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
