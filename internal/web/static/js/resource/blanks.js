// Draws a blank node in place, as Turtle does, so that a class expression or an address reads at a glance.

import { h } from "../dom.js";
import { rdf, resourceHref, term, verb } from "../terms.js";

const separated = (items, separator) => items.map((item, i) => [i > 0 && separator, item]);

/** blanks has the arcs of blank nodes by label. One that it lacks, or that comes a second time, stays a link. */
export function unfolded(spelling, blanks, seen = new Set()) {
  const arcs = !seen.has(spelling) && blanks.get(spelling);
  if (!arcs) return term(spelling);
  seen.add(spelling);
  const draw = (inner) => unfolded(inner, blanks, seen);
  const members = listMembers(spelling, blanks);
  const [opening, closing] = members ? "()" : "[]";
  const content = members
    ? separated(members.map(draw), " ")
    : separated(arcs.map(({ predicate, object }) => [verb(predicate), " ", draw(object)]), "; ");
  return h("span.triple", h("a.blank", { href: resourceHref(spelling), title: spelling, "aria-label": spelling }, opening), " ", content, ` ${closing}`);
}

/** Returns undefined unless the node starts a whole, well-formed list. */
function listMembers(head, blanks) {
  const members = [];
  for (let cell = head; cell !== `<${rdf}nil>`; ) {
    const arcs = blanks.get(cell) ?? [];
    const [first, rest] = ["first", "rest"].map((name) => arcs.find(({ predicate }) => predicate === `<${rdf}${name}>`));
    if (!first || !rest || arcs.length > 2 || members.length > blanks.size) return undefined;
    members.push(first.object);
    cell = rest.object;
  }
  return members;
}
