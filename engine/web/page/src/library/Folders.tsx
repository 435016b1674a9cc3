// The sidebar's section for the folder tree.

import { ChevronRight } from "lucide-preact";
import { useState } from "preact/hooks";
import { place } from "../state/address";
import { status } from "../state/library";
import { FolderTree } from "./FolderTree";

export function Folders() {
  const [isOpen, setOpen] = useState(true);
  if (!status.value?.assemblies) return null;
  return (
    <section class={`section ${place.value.folder ? "used" : ""}`}>
      <header>
        <button
          type="button"
          class="folded"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <ChevronRight size={15} />
          <strong>Folders</strong>
        </button>
      </header>
      {isOpen && <FolderTree />}
    </section>
  );
}
