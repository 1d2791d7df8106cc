// Shows what the server says about a text, at its place in the editor.

import { faultsOf } from "../api.js";
import { button } from "../controls.js";
import { h } from "../dom.js";
import { failure, notice } from "../feedback.js";
import { sentence } from "../format.js";

/** A remark with a link to its place. Without an editor the place is plain text. */
export function remark({ line, column, message }, editor) {
  if (!line) return h("span.message", sentence(message));
  const place = column ? `Line ${line}, column ${column}` : `Line ${line}`;
  return h("span.message", editor ? button(place, () => editor.goTo({ line, column: column ?? 1 }), "link") : place, `: ${message}`);
}

export function showFaults(error, retry, editor) {
  const faults = faultsOf(error);
  if (!faults[0].line) return failure(error, retry);
  editor?.redraw(faults[0]);
  return notice("error", faults.map((fault) => h("p", remark(fault, editor))));
}
