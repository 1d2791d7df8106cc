// Asks the server why a fact holds, or why it does not.

import { getJSON } from "../api.js";
import { button } from "../controls.js";
import { uniqueId } from "../dom.js";
import { download } from "../download.js";
import { Region } from "../feedback.js";
import { menu } from "../menu.js";
import { explanation } from "./explanation.js";

const files = [
  { label: "Web page", format: "html", extension: "html" },
  { label: "Text", format: "text", extension: "txt" },
  { label: "Graphviz", format: "dot", extension: "dot" },
  { label: "JSON", format: "json", extension: "json" },
];

/** The question has the parameters of /explain. */
export function explainIn(region, question) {
  region.load("Looking for a proof", async (signal) => {
    const answer = await getJSON("explain", { form: question, signal });
    const saving = new Region();
    const downloads = files.map(({ label, format, extension }) => ({
      label,
      run: () => download(saving, `proof.${extension}`, "explain", { form: { ...question, format } }),
    }));
    return [explanation(answer, menu("Save", { "This explanation as": downloads })), saving.element];
  }, { stoppable: true });
}

/** A button that opens and closes a panel, which open(region) fills. */
export function disclosure(label, open) {
  const region = new Region();
  const panel = Object.assign(region.element, { id: uniqueId(), hidden: true });
  const opener = button(label, () => {
    panel.hidden = !panel.hidden;
    opener.ariaExpanded = !panel.hidden;
    if (panel.hidden) region.show();
    else open(region);
  }, "why");
  opener.ariaExpanded = false;
  opener.setAttribute("aria-controls", panel.id);
  return { button: opener, panel };
}

export const why = (label, question) => disclosure(label, (region) => explainIn(region, question));
