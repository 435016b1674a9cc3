// The ways from the page to a file itself. The server hands out no file.

import { Copy, FolderOpen } from "lucide-preact";
import { Button } from "../controls";
import { copyPath, reveal } from "../state/files";
import { status } from "../state/library";
import { isUpload } from "../words";

export function FileActions({ path }: { path: string }) {
  if (isUpload(path)) return null;
  return (
    <span class="file-actions">
      <Button
        look="icon"
        icon={Copy}
        label="Copy path"
        onClick={() => copyPath(path)}
      />
      {status.value?.can_reveal && (
        <Button
          look="icon"
          icon={FolderOpen}
          label="Show in folder"
          onClick={() => reveal(path)}
        />
      )}
    </span>
  );
}
