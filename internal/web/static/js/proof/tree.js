// Draws a proof as a tree, with each fact above its premises. Only what is unfolded exists, so depth costs nothing.

import { button, inPortions } from "../controls.js";
import { fill, h } from "../dom.js";
import { count } from "../format.js";
import { reasons, source, statement } from "./parts.js";

/** Below this depth a proof goes on in a tree of its own. */
const deepest = 8;
/** So many steps are unfolded at first. */
const unfoldedSteps = 30;

const kinds = { builtin: "built-in", negation: "not known to hold", tautology: "always true", equality: "equal terms" };

export function proofTree(steps) {
  const element = h("div", { tabindex: "-1" });
  // The steps at which the reader went on in a new tree.
  const trail = [{ id: 0, depth: 0 }];
  let unfolded;

  function draw() {
    unfolded = new Set();
    const { id, depth } = trail.at(-1);
    fill(element,
      trail.length > 1 && h("div.toolbar",
        button("Back up", () => move(() => trail.pop()), "link"),
        button("To the top", () => move(() => trail.splice(1)), "link"),
        h("span.muted", `${count(depth, "level")} down`)),
      h("ul.steps", step(id, 0)));
  }

  function move(changeTrail) {
    changeTrail();
    draw();
    element.focus();
  }

  function step(id, depth) {
    const { kind, source: from, reasons: rules, premises = [] } = steps[id];
    const isRepeated = unfolded.has(id);
    const item = h("li.step", { "data-kind": kind },
      h("div.fact", statement(steps[id]), " ", from && source(from), kinds[kind] && h("span.source", kinds[kind])),
      h("div.grounds", !isRepeated && reasons(rules)));
    if (premises.length === 0) return item;

    const unfold = () => {
      unfolded.add(id);
      return inPortions(h("ul.steps"), premises, (premise) => step(premise, depth + 1));
    };
    if (depth >= deepest) {
      item.append(button("Go on from here", () => move(() => trail.push({ id, depth: trail.at(-1).depth + depth })), "link"));
    } else if (isRepeated || unfolded.size >= unfoldedSteps) {
      const fold = button(isRepeated ? "Proved above; show again" : `Show ${count(premises.length, "premise")}`, () => {
        const opened = h("div", { tabindex: "-1" }, h("div.grounds", isRepeated && reasons(rules)), unfold());
        fold.replaceWith(opened);
        opened.focus({ preventScroll: true });
      }, "link");
      item.append(fold);
    } else {
      item.append(unfold());
    }
    return item;
  }

  draw();
  return element;
}
