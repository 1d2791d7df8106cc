// What stands before the views: the request for a token, and the progress of loading.

import { getJSON, token } from "./api.js";
import { fill, h } from "./dom.js";
import { notice } from "./feedback.js";
import { bytes, count, number } from "./format.js";

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Resolves to the server's state once that takes queries. */
export async function enter(main) {
  const progress = progressPanel();
  for (;;) {
    try {
      const state = await getJSON("page/state");
      if (state.ready) return state;
      if (state.locked) {
        token.value = await askForToken(main);
        continue;
      }
      progress.update(state.progress);
      if (!progress.element.isConnected) fill(main, progress.element);
      await pause(400);
    } catch (error) {
      fill(main, h("section.gate", h("h1", "Waiting for the server"), notice("error", error.message),
        h("p.muted", "If loading failed, the server has printed why. This page keeps trying.")));
      await pause(2000);
    }
  }
}

function askForToken(main) {
  const { promise, resolve } = Promise.withResolvers();
  const input = h("input", { type: "password", "aria-label": "Token", autocomplete: "current-password", required: true });
  const onsubmit = (event) => {
    event.preventDefault();
    resolve(input.value.trim());
  };
  fill(main, h("form.gate", { onsubmit },
    h("h1", "This gateway needs a token"),
    h("p.muted", "Enter the value of ", h("code", "GATEWAY_READ_TOKEN"), ". It is kept until you close this tab."),
    h("div.toolbar", input, h("button.primary", "Continue")),
    token.value && notice("error", "The server does not take that token.")));
  input.focus();
  return promise;
}

const phases = {
  reading: { title: "Reading", amount: bytes },
  copying: { title: "Copying", amount: (n) => count(n, "triple") },
  reasoning: { title: "Reasoning", amount: (n) => count(n, "fact") },
};

function progressPanel() {
  const activity = h("p.activity", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress" });
  const figures = h("p.muted");
  return {
    element: h("section.gate", h("h1", "Loading the data"), activity, bar, figures),
    update({ phase, source = "", done, total } = {}) {
      const { title, amount } = phases[phase] ?? { title: "Starting", amount: number };
      if (activity.textContent !== `${title} ${source}`) activity.textContent = `${title} ${source}`;
      if (total > 0) bar.value = done / total;
      else bar.removeAttribute("value");
      figures.textContent = total > 0 ? `${amount(done)} of ${amount(total)}` : done ? `${amount(done)} so far` : "";
    },
  };
}
