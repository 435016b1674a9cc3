// The rows of the assembly tree. Copies of one product within one parent share
// a row, which unfolds to show each.

import type { Assembly } from "../types";
import { nameOf } from "./look";

export interface Branch {
  name: string;
  /** All the placed parts under it; for a part, itself. */
  occurrences: number[];
  children?: Branch[];
  /** Whether it is a part, or copies of one. */
  isPart: boolean;
  /** How many copies it stands for, if several. */
  copies?: number;
  depth: number;
}

/** A placed part or sub-assembly, as the file has it. */
interface Item {
  name: string;
  ownName: string | null;
  /** What its copies share. */
  product: string;
  /** A part's occurrence, or what a sub-assembly holds. */
  content: number | Item[];
}

export function grow(assembly: Assembly): Branch[] {
  const root: Item[] = [];
  const nodes = assembly.sub_assemblies.map((): Item[] => []);
  const add = (parent: number | null, item: Item) =>
    (nodes[parent ?? -1] ?? root).push(item);
  assembly.sub_assemblies.forEach((node, n) => {
    const { name, piece, occurrence_name: ownName } = node;
    const content = nodes[n] ?? [];
    add(node.parent, { name, ownName, product: `node ${piece}`, content });
  });
  assembly.occurrences.forEach(({ parent, part, name: ownName }, content) => {
    const name = nameOf(assembly, content);
    add(parent, { name, ownName, product: `part ${part}`, content });
  });
  return branchesOf(root, 0);
}

function branchesOf(items: Item[], depth: number): Branch[] {
  const products = Map.groupBy(items, (item) => item.product);
  return [...products.values()].flatMap((copies) => {
    if (copies.length === 1) {
      return copies.map((only) => branchOf(only, only.name, depth));
    }
    const children = copies.map((copy, n) => {
      const isOwn = copy.ownName && !copy.ownName.startsWith(copy.name);
      const name = `${copy.name} ${isOwn ? `(${copy.ownName})` : `#${n + 1}`}`;
      return branchOf(copy, name, depth + 1);
    });
    return {
      name: copies[0]?.name ?? "",
      occurrences: children.flatMap((child) => child.occurrences),
      children,
      isPart: children.every((child) => child.isPart),
      copies: copies.length,
      depth,
    };
  });
}

function branchOf({ content }: Item, name: string, depth: number): Branch {
  if (typeof content === "number") {
    return { name, occurrences: [content], isPart: true, depth };
  }
  const children = branchesOf(content, depth + 1);
  const occurrences = children.flatMap((child) => child.occurrences);
  return { name, occurrences, children, isPart: false, depth };
}

/** Copies start folded and sub-assemblies open. `flipped` has those that were clicked. */
export const isFolded = (branch: Branch, flipped: Set<Branch>) =>
  (branch.copies !== undefined) !== flipped.has(branch);

/** With a filter: what has that text, all above it and all under it. */
export function rowsOf(
  branches: Branch[],
  filter: string,
  flipped: Set<Branch>,
): Branch[] {
  return branches.flatMap((branch) => {
    const fits = branch.name.toLowerCase().includes(filter);
    if (fits && isFolded(branch, flipped)) return [branch];
    const under = rowsOf(branch.children ?? [], fits ? "" : filter, flipped);
    return fits || under.length > 0 ? [branch, ...under] : [];
  });
}

/** The placed parts within each sub-assembly, however deep. */
export function contentsOf({ sub_assemblies, occurrences }: Assembly) {
  const contents = sub_assemblies.map((): number[] => []);
  occurrences.forEach(({ parent }, n) => {
    let node = parent;
    for (; node !== null; node = sub_assemblies[node]?.parent ?? null) {
      contents[node]?.push(n);
    }
  });
  return contents;
}
