// The Classes view: the hierarchy as a tree that can be searched.

import { brokenOff, request } from "../api.js";
import { fill, h } from "../dom.js";
import { empty, failure, Region, warnings } from "../feedback.js";
import { count } from "../format.js";
import { details } from "./details.js";
import { Outline } from "./outline.js";
import { Tree } from "./tree.js";

export function classesView() {
  const output = new Region();
  const trouble = h("div.region");
  let shown;

  const fetchText = async (signal) => (await request("page/classes", { signal })).text().catch(brokenOff);
  const draw = (text) => browser(JSON.parse((shown = text)));

  /** A return to the view finds the tree as it was left, unless the data has changed. */
  async function show() {
    fill(trouble);
    if (!shown) return output.load("Classifying", async (signal) => draw(await fetchText(signal)));
    try {
      const text = await fetchText();
      if (text !== shown) output.show(draw(text));
    } catch (error) {
      fill(trouble, failure(error, show));
    }
  }

  return { element: h("section.view.classes", { "aria-label": "Classes" }, trouble, output.element), show };
}

function browser({ nodes, counted, warnings: texts }) {
  const total = nodes.reduce((sum, node) => sum + 1 + (node.equivalents?.length ?? 0), -1);
  if (total === 0) return [warnings(texts), empty("There are no classes", "The data declares none, and nothing has a type.")];

  const outline = new Outline(nodes);
  const panel = h("aside.card.padded.details", { "aria-label": "The selected class" });
  const summary = h("span.muted", { role: "status" });
  const onkeydown = (event) => {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    tree.element.focus();
  };
  const input = h("input", { type: "search", "aria-label": "Search classes", placeholder: "Search classes", oninput: search, onkeydown });
  const tree = new Tree(outline, (node) =>
    fill(panel, node ? details(node, { counted, goTo }) : empty("No class matches", "The search looks at labels and local names.")));

  function goTo(node) {
    input.value = "";
    summary.textContent = count(total, "class", "classes");
    tree.select(outline.reveal(node), { centre: true });
    tree.element.focus();
  }

  function search() {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) {
      outline.reset();
      summary.textContent = count(total, "class", "classes");
      return tree.select(0);
    }
    const matches = outline.search(words);
    const shortest = matches.reduce((best, node) => (node.name.length < best.name.length ? node : best), matches[0]);
    summary.textContent = count(matches.length, "match", "matches");
    tree.select(outline.rows.findIndex((row) => row.node === shortest), { centre: true });
  }

  search();
  return [warnings(texts), h("div.columns", h("div.card", h("div.bar", input, summary), tree.element), panel)];
}
