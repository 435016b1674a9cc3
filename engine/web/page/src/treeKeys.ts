// What the keys do in a tree whose unfolded branches are one list of rows.

interface Tree {
  rows: { depth: number }[];
  /** The row that the keyboard is at. */
  at: number;
  /** Left out if that row has nothing under it. */
  isUnfolded?: boolean;
  moveTo: (row: number) => void;
  flip: () => void;
  /** Further keys. */
  others?: Record<string, () => void>;
}

export function steerTree(event: KeyboardEvent, tree: Tree) {
  const { rows, at, isUnfolded, flip } = tree;
  const moveTo = (row: number) => () => tree.moveTo(rows[row] ? row : at);
  const depth = rows[at]?.depth ?? 0;
  const parent = rows.findLastIndex((row, n) => n < at && row.depth < depth);
  const actions: Partial<Record<string, () => void>> = {
    ArrowDown: moveTo(at + 1),
    ArrowUp: moveTo(at - 1),
    ArrowRight: isUnfolded === false ? flip : moveTo(isUnfolded ? at + 1 : at),
    ArrowLeft: isUnfolded ? flip : moveTo(parent),
    Home: moveTo(0),
    End: moveTo(rows.length - 1),
    ...tree.others,
  };
  const action = actions[event.key];
  if (!action || event.altKey) return;
  event.preventDefault();
  action();
}
