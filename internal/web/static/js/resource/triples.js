// The triples on one side of a resource, by property.

import { inPortions } from "../controls.js";
import { h } from "../dom.js";
import { count, number } from "../format.js";
import { known, splitIRI } from "../names.js";
import { why } from "../proof/why.js";
import { queryHref } from "../query/view.js";
import { iriLink, iriOf } from "../terms.js";
import { unfolded } from "./blanks.js";

const letters = (text) => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The resource is a term's spelling, and is the object of the triples if they are incoming. */
export function triples({ title, resource, properties, isIncoming, labels, blanks, hasProofs }) {
  const spell = (own, predicate, other) => (isIncoming ? [other, predicate, own] : [own, predicate, other]).join(" ");

  function value(property, { term: other, inferred }) {
    const proof = hasProofs && why(inferred ? "Why?" : "Source", { triple: spell(resource, `<${property}>`, other) });
    const label = labels.get(iriOf(other));
    const addsToName = label && letters(label) !== letters(splitIRI(iriOf(other))[1]);
    return h(inferred ? "li.inferred" : "li.asserted",
      h("div.value", h("span", unfolded(other, blanks), addsToName && [" ", h("bdi.muted.gloss", label)]), inferred && h("span.badge", "inferred"), proof?.button),
      proof?.panel);
  }

  function rest({ iri, values, count: all }) {
    const query = iriOf(resource) && `SELECT * WHERE {\n  ${spell(known.shorten(iriOf(resource)), known.shorten(iri), "?value")} .\n}`;
    return h("p.muted.rest", `${number(values.length)} of ${number(all)} are listed. `, query && h("a", { href: queryHref(query) }, "Query for all"));
  }

  const total = properties.reduce((sum, property) => sum + property.count, 0);
  return total > 0 && h("section",
    h("h2", title, " ", h("span.muted", count(total, "triple"))),
    h("dl.card.properties", properties.map((property) => h("div",
      h("dt", iriLink(property.iri)),
      h("dd", inPortions(h("ul"), property.values, (each) => value(property.iri, each), 10), property.count > property.values.length && rest(property))))));
}
