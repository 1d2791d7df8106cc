// What the Classes view says of the selected class.

import { button, inPortions } from "../controls.js";
import { h } from "../dom.js";
import { notice } from "../feedback.js";
import { number } from "../format.js";
import { known } from "../names.js";
import { queryHref } from "../query/view.js";
import { iriLink, resourceHref } from "../terms.js";

/** goTo(node) selects another class. */
export function details(node, { counted, goTo }) {
  const { iri, name, parents, children, equivalents, instances, asserted } = node;
  const entry = (title, ...content) => [h("dt", title), h("dd", content)];
  const list = (title, items, draw) => items.length > 0 && entry(title, inPortions(h("ul"), items, (item) => h("li", draw(item)), 8));
  const link = (other) => button(h("bdi", other.name), () => goTo(other), "link");
  const instancesQuery = `SELECT * WHERE {\n  ?instance a ${known.shorten(iri)} .\n}`;
  return [
    h("header.heading", h("h2", h("bdi", name)), h("code.muted", iri)),
    node.unsatisfiable && notice("error", "This class can have no instance."),
    h("dl.facts",
      counted && parents.length > 0 &&
        entry("Instances", number(instances), instances > 0 && h("span.muted", ` (${number(asserted)} asserted, ${number(instances - asserted)} inferred)`)),
      list("Equivalent to", equivalents, iriLink),
      list("Superclasses", parents, link),
      list("Subclasses", children, link)),
    h("div.toolbar",
      h("a.button", { href: resourceHref(iri) }, "Open"),
      (instances > 0 || !counted) && h("a.button", { href: queryHref(instancesQuery) }, "List instances")),
  ];
}
