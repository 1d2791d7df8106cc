// Makes elements. A string always becomes a text node, so data is never read as markup.

/** h("a.name", {href, onclick}, ...children) makes an element with classes, attributes and listeners. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name.startsWith("aria-") ? value !== undefined : value || value === 0) {
      element.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : value);
    }
  }
  return fill(element, children);
}

/** Replaces the children. Arrays are flattened; false, null and undefined are left out. */
export function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) fragment.append(child);
  }
  element.replaceChildren(fragment);
  return element;
}

let lastId = 0;

export const uniqueId = () => `id${++lastId}`;
