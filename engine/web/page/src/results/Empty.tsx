// What stands in for the results while the library holds nothing, and why it does.

import { FileWarning, FolderSearch } from "lucide-preact";
import { Face } from "../controls";
import { problemCounts, ProblemList } from "../library/Problems";
import type { Status } from "../types";

export function Empty({ indexing, watching, can_scan, extensions }: Status) {
  if (indexing) {
    return (
      <Face heading="Reading your files">
        <p>Assemblies appear here as they are indexed.</p>
      </Face>
    );
  }
  const formats = (
    <p>cadsift reads {extensions.map((e) => `.${e}`).join(" ")} files.</p>
  );
  if (problemCounts()) {
    return (
      <div class="nothing-read">
        <Face icon={FileWarning} heading="None of the files could be read">
          {formats}
        </Face>
        <ProblemList />
      </div>
    );
  }
  return (
    <Face icon={FolderSearch} heading="The library is empty">
      {watching && <p>Put CAD files into its folder, and they appear here.</p>}
      {!watching && can_scan && (
        <p>Put CAD files into its folder, and choose Scan again.</p>
      )}
      {!can_scan && (
        <p>
          Run <code>cadsift index FOLDER</code> where the server was started.
          This page will follow.
        </p>
      )}
      {formats}
    </Face>
  );
}
