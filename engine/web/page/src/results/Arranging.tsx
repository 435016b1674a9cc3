// The toolbar's controls for how results are ordered, shown and taken away.

import { Download, Layers, LayoutGrid, List } from "lucide-preact";
import { Button, Select } from "../controls";
import { go, place } from "../state/address";
import { exportResults } from "../state/files";
import { folds, foldVersions, isList, showAsList } from "../state/layout";
import { canFold, fault, found } from "../state/results";

const ORDERS: [sort: string, text: string][] = [
  ["", "Best match"],
  ["title", "Title, A to Z"],
  ["-title", "Title, Z to A"],
  ["path", "Folder, A to Z"],
  ["-path", "Folder, Z to A"],
  ["-parts", "Most parts"],
  ["parts", "Fewest parts"],
  ["-size", "Largest"],
  ["size", "Smallest"],
];

export function Arranging() {
  return (
    <div class="row arranging">
      <Select
        label="Sort by"
        value={place.value.sort}
        options={ORDERS}
        onChange={(sort) => go({ sort })}
      />
      <Button
        look="icon"
        icon={Layers}
        label="Fold copies and versions into one card"
        pressed={folds.value && canFold.value}
        disabled={!canFold.value}
        onClick={() => foldVersions(!folds.value)}
      />
      <Button
        look="icon"
        icon={LayoutGrid}
        label="Cards"
        pressed={!isList.value}
        onClick={() => showAsList(false)}
      />
      <Button
        look="icon"
        icon={List}
        label="List"
        pressed={isList.value}
        onClick={() => showAsList(true)}
      />
      <Button
        look="quiet"
        icon={Download}
        label="Export"
        tip="Save all results as CSV, for a spreadsheet"
        disabled={!found.value?.answer.total || fault.value !== undefined}
        onClick={exportResults}
      />
    </div>
  );
}
