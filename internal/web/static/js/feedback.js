// The empty, loading, warning and error states.

import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { sentence } from "./format.js";

/** The tone is "note", "warning" or "error". */
export const notice = (tone, ...content) => h(`div.notice.${tone}`, { role: tone === "error" ? "alert" : "status" }, h("div", content));

export const warnings = (texts) => texts?.length > 0 && notice("warning", texts.map((text) => h("p", sentence(text))));

export const empty = (title, ...hint) => h("div.empty", h("strong", title), h("p", hint));

export const loading = (text, ...more) => h("div.loading", { role: "status" }, h("span.spinner"), `${text}…`, more);

/** Trying again cannot mend a bad request, or one that the server does not offer. */
export function failure(error, retry) {
  const mayPass = retry && ![400, 413, 501].includes(error.status);
  return notice("error", h("span.message", sentence(error.message)), mayPass && button("Try again", retry, "link"));
}

/** A part of the page that shows the outcome of one request at a time. */
export class Region {
  element = h("div.region");
  #running;

  show(...content) {
    this.#running?.abort();
    fill(this.element, content);
  }

  /** Shows what draw(signal) gives, unless something else was shown in the meantime. */
  async load(activity, draw, { stoppable = false, describe = failure } = {}) {
    const retry = () => this.load(activity, draw, { stoppable, describe });
    const stop = () => this.show(empty("Stopped", button("Start again", retry, "link")));
    this.show(loading(activity, stoppable && button("Stop", stop)));
    const { signal } = (this.#running = new AbortController());
    try {
      const content = await draw(signal);
      if (!signal.aborted) fill(this.element, content);
    } catch (error) {
      if (!signal.aborted) fill(this.element, describe(error, retry));
    }
  }
}
