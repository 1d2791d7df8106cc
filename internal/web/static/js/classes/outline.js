// The rows that a class hierarchy shows, as it is unfolded and searched. It knows nothing of the screen.

import { splitIRI } from "../names.js";

/** A small hierarchy starts unfolded as far as fits in so many rows. */
const openingRows = 60;

/** Gives every node the same fields, which keeps a search among thousands quick. */
function toNode({ iri, label, equivalents = [], instances = 0, asserted = 0, unsatisfiable = false, children = [] }) {
  const localNames = [iri, ...equivalents].map((each) => splitIRI(each)[1]);
  const name = label || localNames[0] || iri;
  const words = [name, ...localNames].join(" ").toLowerCase();
  return { iri, name, words, equivalents, instances, asserted, unsatisfiable, children, parents: [], mainParent: null };
}

/** A row is {node, depth, isOpen, isContext}. A class with several parents has a row below each. */
export class Outline {
  rows = [];

  constructor(nodes) {
    this.nodes = nodes.map(toNode);
    for (const node of this.nodes) {
      node.children = node.children.map((index) => this.nodes[index]);
      for (const child of node.children) child.parents.push(node);
    }
    const { compare } = new Intl.Collator("en", { numeric: true });
    for (const node of this.nodes) node.children.sort((a, b) => compare(a.name, b.name));

    // Breadth first, so that each class is found by a shortest path, even among cycles.
    const reached = new Set([this.root]);
    for (const node of reached) {
      for (const child of node.children.filter((each) => !reached.has(each))) {
        child.mainParent = node;
        reached.add(child);
      }
    }
    this.reset();
  }

  get root() {
    return this.nodes[0];
  }

  reset() {
    this.rows = [{ node: this.root, depth: 0 }];
    for (let depth = 0; ; depth++) {
      const level = this.rows.filter((row) => row.depth === depth);
      const more = level.reduce((sum, row) => sum + row.node.children.length, 0);
      if (more === 0 || (depth > 0 && this.rows.length + more > openingRows)) return;
      for (const row of level) this.open(this.rows.indexOf(row));
    }
  }

  /** Shows all children of a row, in place of those that a search has left. */
  open(index) {
    this.close(index);
    const row = this.rows[index];
    const children = row.node.children.map((node) => ({ node, depth: row.depth + 1 }));
    row.isOpen = children.length > 0;
    this.rows = this.rows.slice(0, index + 1).concat(children, this.rows.slice(index + 1));
  }

  close(index) {
    let end = index + 1;
    while (this.rows[end]?.depth > this.rows[index].depth) end++;
    this.rows.splice(index + 1, end - index - 1);
    this.rows[index].isOpen = false;
  }

  parentOf(index) {
    return this.rows.findLastIndex((row, i) => i < index && row.depth < this.rows[index].depth);
  }

  /** Unfolds the way to a class, and returns its row's index. */
  reveal(node) {
    const path = [];
    for (let on = node; on.mainParent; on = on.mainParent) path.push(on);
    this.reset();
    return path.reduceRight((index, next) => {
      if (!this.rows[index].isOpen) this.open(index);
      return this.rows.findIndex((row, i) => i > index && row.node === next && row.depth === this.rows[index].depth + 1);
    }, 0);
  }

  /** Keeps the classes whose names have all the words, each once, with the way to them. Returns those classes. */
  search(words) {
    const matches = new Set(this.nodes.filter((node) => words.every((word) => node.words.includes(word))));
    const kept = new Set();
    for (const match of matches) {
      for (let node = match; node && !kept.has(node); node = node.mainParent) kept.add(node);
    }
    this.rows = [];
    for (const stack = kept.size > 0 ? [{ node: this.root, depth: 0 }] : []; stack.length > 0; ) {
      const { node, depth } = stack.pop();
      const children = node.children.filter((child) => child.mainParent === node && kept.has(child));
      this.rows.push({ node, depth, isOpen: children.length > 0, isContext: !matches.has(node) });
      for (const child of children.reverse()) stack.push({ node: child, depth: depth + 1 });
    }
    return [...matches];
  }
}
