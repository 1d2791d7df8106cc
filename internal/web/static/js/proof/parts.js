// The statements, axioms and sources that an explanation is made of.

import { quotation } from "../code.js";
import { inPortions } from "../controls.js";
import { h } from "../dom.js";
import { triple } from "../terms.js";

export const statement = (said) => (said.triple ? triple(said.triple) : quotation(said.fact));

/** A file is shown without its folders. */
export function source({ kind, name = "", line }) {
  if (kind === "write") return h("span.source", "an update");
  if (kind === "rule") return h("span.source", "derived by a rule");
  const short = kind === "file" ? name.split(/[/\\]/).findLast(Boolean) : name;
  return h("span.source", { title: name }, line ? `${short}:${line}` : short);
}

export const reasons = (all) => all?.length > 0 && inPortions(h("ul"), all, reason, 8);

function reason({ text, name, source: from, gives = [] }) {
  return h("li",
    h("div.reason", h("span.connective", "by"), h("div", quotation(text), " ", name && [h("span.source", name), " "], from && source(from))),
    gives.map((fact) => h("div.reason.gives", h("span.connective", "so"), quotation(fact))));
}
