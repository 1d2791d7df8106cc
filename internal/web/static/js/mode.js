// Says what a server's flags change about the page.

import { h } from "./dom.js";
import { notice } from "./feedback.js";

export function describeMode({ virtual, reasoning, semantics, cautious }) {
  const line = (flag, text) => notice("note", h("code", flag), " ", text);
  return [
    virtual && line("--virtual", "The data stays in its store. SPARQL works; proofs, WSML queries, counts and checks of the data need a copy."),
    reasoning === "none" && line("--reasoning none", "Nothing is inferred or checked. Answers hold the asserted triples alone."),
    semantics === "stable" && line("--semantics stable",
      `Answers hold in ${cautious ? "every" : "at least one"} stable model. A fact that depends on the choice of a model has no proof.`),
  ];
}
