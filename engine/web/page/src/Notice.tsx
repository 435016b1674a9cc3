import { CircleAlert, Info } from "lucide-preact";
import { Remove } from "./controls";
import { notice } from "./state/actions";

export function Notice() {
  if (!notice.value) return null;
  const { text, isError } = notice.value;
  return (
    <div class={`notice ${isError ? "error" : ""}`} role="alert">
      {isError ? <CircleAlert size={16} /> : <Info size={16} />}
      <span>{text}</span>
      <Remove what="this notice" onClick={() => (notice.value = undefined)} />
    </div>
  );
}
