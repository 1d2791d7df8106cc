// The controls that several views share.

import { fill, h, uniqueId } from "./dom.js";
import { number } from "./format.js";

export const button = (label, onclick, style = "") => h(`button${style && `.${style}`}`, { type: "button", onclick }, label);

/** A checkbox that looks like a switch. */
export function toggle(label, attributes) {
  const input = h("input", { type: "checkbox", role: "switch", ...attributes });
  return { input, element: h("label.switch", input, label) };
}

/** A row of radio buttons, from labels by value. */
export function segments(legend, labels, onchange) {
  const name = uniqueId();
  const inputs = Object.keys(labels).map((value, i) => h("input", { type: "radio", name, value, checked: i === 0, onchange }));
  return {
    element: h("div.segments", { role: "radiogroup", "aria-label": legend }, inputs.map((input) => h("label", input, labels[input.value]))),
    get value() {
      return inputs.find((input) => input.checked).value;
    },
    set value(value) {
      (inputs.find((input) => input.value === value) ?? inputs[0]).checked = true;
    },
  };
}

/** Browsers offer the clipboard only over HTTPS and on localhost, so there may be no button. */
export function copyButton(label, getText) {
  const copy = async () => {
    element.textContent = await navigator.clipboard.writeText(getText()).then(() => "Copied", () => "Not allowed");
    setTimeout(() => (element.textContent = label), 1500);
  };
  const element = navigator.clipboard && button(label, copy, "quiet");
  return element;
}

/** Fills a list with its first items, and a button for the next ones. */
export function inPortions(list, items, draw, first = 20) {
  const showFrom = (start, size) => {
    const drawn = items.slice(start, start + size).map(draw);
    const left = items.length - start - size;
    const showMore = () => {
      more.remove();
      const [next] = showFrom(start + size, 100);
      next.tabIndex = -1;
      next.focus({ preventScroll: true });
    };
    const more = left > 0 && h("li.more", button(`Show ${left > 100 ? `100 of ${number(left)}` : left} more`, showMore, "link"));
    list.append(...drawn, ...(more ? [more] : []));
    return drawn;
  };
  fill(list);
  showFrom(0, first);
  return list;
}
