// Draws an explanation, which docs/explanations.md describes: a proof, or what each rule lacks.

import { inPortions } from "../controls.js";
import { h } from "../dom.js";
import { warnings } from "../feedback.js";
import { count } from "../format.js";
import { reasons, statement } from "./parts.js";
import { proofTree } from "./tree.js";

export function explanation(answer, tools) {
  const holds = answer.verdict === "holds";
  return h("div.proof",
    h("div.toolbar", h("span.caption", caption(answer)), h("span.spacer"), tools),
    warnings(answer.warnings),
    holds ? proofTree(answer.steps) : [h("p", statement(answer)), inPortions(h("ul.attempts"), answer.attempts ?? [], attempt, 5)]);
}

function caption({ verdict, steps, attempts }) {
  if (verdict === "holds") return steps.length === 1 && steps[0].kind === "asserted" ? "Asserted" : `Proof in ${count(steps.length, "step")}`;
  if (verdict === "undefined") return "Neither true nor false";
  return attempts?.length ? `Does not hold: ${count(attempts.length, "rule")} could give it` : "Does not hold: it is not asserted, and no rule could give it";
}

function attempt({ reasons: rules, has, lacks, undefined: isUndefined }) {
  const premise = (style, word, said) => h(`div.reason.${style}`, h("span.connective", word), statement(said));
  return h("li", reasons(rules), has?.map((said) => premise("has", "has", said)), premise("lacks", isUndefined ? "undefined" : "lacks", lacks));
}
